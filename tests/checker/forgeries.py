"""Every forged certificate, from each part of the checker."""

from tests.checker.kernel import forged as kernel
from tests.checker.walks import forged as walks

FORGERIES = [forgery for group in kernel.GROUPS + walks.GROUPS for forgery in group()]
