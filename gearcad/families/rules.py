"""The rules of thumb for teeth that every family goes by."""

FEWEST_TEETH = 3
THIN_TIP = 0.25  # modules
SMOOTH_CONTACT = 1.2  # the contact ratio that leaves room for errors of pitch and mounting
SLIGHT_UNDERCUT = 0.01  # modules of shift; 17 standard teeth lack 0.006, and count as free of undercut
# A worm's diameter in modules: the least and the most that are usual, and the most of one that is made to lock.
SLIM_WORM, STOUT_WORM, STOUTEST_WORM = 6, 20, 42


def same_shift(solved: float, stated: float, module: float) -> bool:
    """Whether two shifts agree to a micrometer, or to the three places in which a solved shift is printed."""
    return abs(solved - stated) <= max(1e-3 / module, 1e-3)
