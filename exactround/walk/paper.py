"""Section 2 of the paper as one function, `paper`, to be read beside it.

Runs take the same walk through `loop.py`, which adds the fast method, leaps, fair coins and limits.
"""

from collections.abc import Iterator

from gmpy2 import mpq

from ..arithmetic.bits import Signs
from ..arithmetic.vectors import ONE, dot
from .basis import near_orthonormal_basis
from .checked import walk_arguments
from .constants import PRACTICAL_GAMMA, paper_steps
from .events import Basis, End, Event, Face, Snap, Step
from .q import Polytope
from .snapping import grid, snap_on_face
from .truncation import Truncation, truncate


def paper(
    q: Polytope, signs: Signs | None = None, *, gamma: mpq = PRACTICAL_GAMMA, steps: int | None = None
) -> Iterator[Event]:
    """The algorithm of Section 2, in the paper's symbols and with its step numbers.

    Its code is meant to be read: open exactround/walk/paper.py, or `print(inspect.getsource(paper))`.
    It departs from the paper in two ways. It stops as soon as no direction is left. And it snaps only after a
    truncated step, keeping the tight rows tight, since on one face the point stays on a lattice.

    Parameters
    ----------
    q
        The polytope Q, from `polytope`. It holds the start y and the scales s.
    signs
        Where the signs g come from: `Signs(seed)` or `GivenSigns(lines)`. By default, the seed 0.
    gamma
        The step size γ. The default is 1/8, since the paper's n⁻⁶ needs some n¹² steps.
    steps
        The most steps T. By default the paper's K/γ².

    Yields
    ------
    Event
        A Face and a Basis on each new face, a Step for each step, a Snap after each truncated one, and last an End.

    Examples
    --------
    >>> from exactround.walk import paper, polytope, theorem_4_sides
    >>> y = ["1/2"] * 4
    >>> q = polytope(y, theorem_4_sides(y, [[1, 1, 0, 0]], [1]))
    >>> list(paper(q, gamma="1/2"))[-1]
    End(x=[3/8, 1, 5/8, 0], steps=5, dimension=0)
    """
    signs, gamma = walk_arguments(q, signs, gamma, steps)
    T = paper_steps(gamma) if steps is None else steps
    X, s, k = q.y, q.s, None
    for t in range(T + 1):
        # Step 1. The rows of Q that are tight at X: Cᵛᵃʳ, Cˢⁱᵈᵉ, Cᵖᵃʳᵗ and Cʳᵃⁿᵏ.
        C = q.face(X)

        # Step 2. V is orthogonal to them. With D = diag(1/sᵢ), V′ = DV is the null space of CD⁻¹.
        scaled_rows = q.scaled(C)

        # Step 3. Fact 2 gives an almost orthonormal basis b₁, …, bₖ of V′. It changes only with the face.
        if q.dimension(C) != k:
            b = near_orthonormal_basis(scaled_rows, len(X), grid(q.n, q.basis_entry_bound))
            k = len(b)
            if k > 0 and t < T:
                yield from (Face(t, k), Basis(b))
        if k == 0 or t == T:
            break

        # Step 4. G = Σ gₕbₕ, where the gₕ are independent signs.
        g = signs.draw(len(b))
        G = [dot(g, coordinates) for coordinates in zip(*b)]

        # Step 5. Ḡ = D⁻¹G.
        G_bar = [s_i * G_i for s_i, G_i in zip(s, G)]

        # Step 6. Y = X + γḠ.
        d = [gamma * G_i for G_i in G_bar]
        Y = [X_i + d_i for X_i, d_i in zip(X, d)]
        if Y in q:
            # Step 6(a). Take the whole step.
            X = Y
            yield Step(t, g, Truncation(ONE), X)
        else:
            # Step 6(b). Claim 1's binary search finds the last point of Q on the way to Y.
            found = truncate(q, X, d)
            X = [X_i + found.mu * d_i for X_i, d_i in zip(X, d)]
            yield Step(t, g, found, X)

            # Fact 1 snaps X to a nearby point with few digits.
            X, duals = snap_on_face(q, X)
            yield Snap(X, duals)
    yield End(X, t, len(b))
