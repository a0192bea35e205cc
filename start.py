"""Set up and start Emission Workbench.

python start.py [FILE]         open the window
python start.py run FILE...    compute studies (any arguments of `workbench` will do)
python start.py test [...]     run the quick tests, or all with --all (any arguments of pytest will do)
"""

import sys

# Every Python must be able to read this file, so that an old one gets as far as the message.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "Emission Workbench needs Python 3.11 or later, and this is Python "
        + sys.version.split()[0]
        + ". Get a newer one from https://www.python.org/downloads/."
    )

if __name__ == "__main__":
    from installer.launch import main

    sys.exit(main(sys.argv[1:]))
