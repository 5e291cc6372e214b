"""What ties a certificate to what the user meant: their instance, the flags that they state, and their answer."""
