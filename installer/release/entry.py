"""Where both frozen executables start."""

import multiprocessing
import os
import sys

if __name__ == "__main__":
    # The process that reads PDFs is this executable again. It goes no further, and so imports nothing below.
    multiprocessing.freeze_support()

    from workbench.cli import main
    from workbench.files.user_folder import data_folder

    # PyInstaller has pointed it at a new temporary folder, in which matplotlib would list every font at each start.
    os.environ["MPLCONFIGDIR"] = str(data_folder() / "cache" / "matplotlib")
    sys.exit(main())
