# PyInstaller's description of the program's folder, for Windows, Wine and Linux. `installer/build.py` runs it.
import platform
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files
from PySide6.QtCore import qVersion

sys.path.insert(0, str(Path(SPECPATH).parents[1]))

from installer.release import CHECKOUT, CONSOLE, HERE, WINDOWED, branding, contents, licences, sources
from workbench.files import notices

is_for_wine = "--wine" in sys.argv
if is_for_wine:
    source_archives = sources.debians_archives()
elif sys.platform == "win32":
    source_archives = list(map(sources.downloaded, sources.addresses(qVersion(), platform.python_version())))
else:
    source_archives = []

work = Path(workpath)
analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(CHECKOUT)],
    datas=[(str(CHECKOUT / name), name) for name in ("resources", "docs")]
    + collect_data_files("lucide")
    + collect_data_files("docx"),
    # python-docx finds its templates through "parts/..", so that folder has to exist.
    module_collection_mode={"docx.parts": "pyz+py"},
    hiddenimports=[*contents.hidden_imports(), "lucide"],
    excludes=contents.excluded_modules(),
    hooksconfig={"matplotlib": {"backends": contents.MATPLOTLIB_BACKENDS}},
    runtime_hooks=[str(HERE / "wine_hook.py")] if is_for_wine else [],
)
if sys.platform == "linux":
    analysis.exclude_system_libraries()

archive = PYZ(analysis.pure)
executables = [
    EXE(
        archive,
        analysis.scripts,
        name=name,
        console=name == CONSOLE,
        exclude_binaries=True,
        upx=False,
        **(branding.windows_resources(name, work) if sys.platform == "win32" else {}),
    )
    for name in (WINDOWED, CONSOLE)
]
kept = [entry for entry in analysis.binaries + analysis.datas if contents.ships(entry[0])]
folder = COLLECT(*executables, kept, name=WINDOWED, upx=False)
licences.gather(Path(folder.name) / notices.FOLDER, source_archives, sources.lgpl_2_1())
