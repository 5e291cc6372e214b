"""The test vectors, and the driver that puts them to another program."""
