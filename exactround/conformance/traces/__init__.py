"""The comparison of another implementation's trace with a run of ours."""
