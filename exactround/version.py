"""The version, apart from the package's names, so that a module can import it without a circle."""

__version__ = "1.0.0"
