"""The literal run in doubles, written from the docs alone. It needs NumPy and nothing of exactround.

exactround vectors --skip-exact --run 'python -m tests.outside.floats'
"""
