"""The differences between two listings that can break a program written against the first."""

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
NAMED = ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")


def breaks(old, new):
    """One sentence for each."""
    found = [f"{name} is gone" for name in old if name not in new]
    for name in filter(new.__contains__, old):
        found += [f"{name}: {change}" for change in _changes(old[name], new[name])]
    required = (name for name, facts in new.items() if facts.get("required") and name not in old)
    return found + [f"{name} is added and required" for name in required if name.rpartition(" ")[0] in old]


def _changes(old, new):
    for fact, before in old.items():
        after = new.get(fact)
        if fact == "parameters" and after is not None:
            yield from _parameter_changes(before, after)
        elif not _allows(fact, before, after):
            yield f"`{fact}` was {before!r} and is {after!r}"


def _allows(fact, before, after):
    match fact:
        case "members" | "bases":
            return set(before) <= set(after or ())
        case "choices":
            return after is None or (before is not None and set(before) <= set(after))
        case "required":
            return before or not after
        case "repeats":
            return after or not before
        case "values":
            return _takes_as_many(before, after)
        case "positionals":
            kept = len(after) >= len(before) and all(map(_takes_as_many, before, after))
            return kept and all(count in ("?", "*") for count in after[len(before) :])
    return before == after


def _takes_as_many(before, after):
    """Whether argparse's `nargs` still admits every number of values that it did."""
    return before == after or after == "*" or (before, after) in [(0, "?"), (1, "?"), (1, "+")]


def _parameter_changes(old, new):
    places = {name: place for place, (name, *_) in enumerate(new)}
    for place, (name, kind, *default) in enumerate(old):
        if name not in places:
            yield f"the parameter {name} is gone"
            continue
        _, new_kind, *new_default = new[places[name]]
        if new_kind != kind and not (new_kind == "POSITIONAL_OR_KEYWORD" and kind in POSITIONAL + NAMED):
            yield f"{name} was {kind} and is {new_kind}"
        elif kind in POSITIONAL and places[name] != place:
            yield f"{name} has moved from place {place} to {places[name]}"
        # A key of **options has no default to compare, so it may become a parameter with any.
        if default and default != new_default and not (default == ["absent"] and new_default):
            yield f"the default of {name} was {default[0]} and is {new_default[0] if new_default else 'gone'}"
    known = {name for name, *_ in old}
    for name, kind, *default in new:
        if name not in known and not default and kind in POSITIONAL + NAMED:
            yield f"the parameter {name} is added with no default"
