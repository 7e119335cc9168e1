"""The `gearcad` program: `cli.main`, in a process that is set up for one short run."""

import ctypes
import gc
import os
import sys

_NEW_OBJECTS = 500_000  # between collections. Python's own 700 go through all that is imported, many times over.
_M_TRIM_THRESHOLD, _M_TOP_PAD, _M_MMAP_THRESHOLD = -1, -2, -3  # glibc's names, from malloc.h


def _keep_freed_memory() -> None:
    """Keeps glibc from handing each array's memory back to the system, which would have to clear it for the next."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        for option, megabytes in ((_M_TRIM_THRESHOLD, 128), (_M_TOP_PAD, 16), (_M_MMAP_THRESHOLD, 32)):
            mallopt(option, megabytes << 20)


def program() -> int:
    # The matrices are small, so further threads would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_NEW_OBJECTS)
    _keep_freed_memory()
    from .cli import main

    status = main()
    if "ezdxf" in sys.modules:  # writing a DXF leaves a mesh in a cycle, which manifold3d would report as a leak
        gc.collect()
    gc.freeze()  # or the exit takes the kernel's classes apart one by one, for a third of a second
    return status


if __name__ == "__main__":
    sys.exit(program())
