"""The draw and the fair profile, plain and slow, written from docs/ alone. It needs nothing of exactround.

All is in Fractions but a fair walk whose snaps would ask for an LP. That is in doubles, and needs NumPy.

cd tests/outside; exactround vectors --version 2 --run 'python -m plain'
"""
