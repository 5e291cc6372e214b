"""Record today's surface as released. It refuses if that would hide a break."""

import json
import sys

from .breaks import breaks
from .listing import RELEASED, released, surface

if __name__ == "__main__":
    old, new = released(), surface()
    if found := breaks(old, new):
        sys.exit("\n".join(found))
    RELEASED.write_text("".join(json.dumps(entry) + "\n" for entry in sorted(new.items())), encoding="utf-8")
    print(f"{len(new)} entries, of which {len(new) - len(old)} are added")
