"""Every forged certificate, from each part of the checker; and the honest ones of later formats behind them."""

from tests.checker.binding import forged as binding
from tests.checker.binding import forged_tables
from tests.checker.kernel import forged as kernel
from tests.checker.kernel import forged_format_2
from tests.checker.replay import forged as draws
from tests.checker.walks import forged as walks
from tests.checker.walks import forged_fair, forged_levels

FORGERIES = [
    forgery
    for part in (binding, forged_tables, kernel, walks, forged_format_2, forged_fair, forged_levels, draws)
    for group in part.GROUPS
    for forgery in group()
]
HONEST_2 = {
    name: records
    for part in (forged_format_2, forged_tables, forged_fair, forged_levels, draws)
    for name, records in part.honest()
}
