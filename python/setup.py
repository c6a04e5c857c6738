"""Compiles the native libraries with the .NET SDK, and puts them into the package."""

import os
import platform
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

# A source distribution holds the C# in a folder of its own.
BUNDLED = "dotnet"
CSHARP = HERE / BUNDLED if (HERE / BUNDLED).is_dir() else HERE.parent
NOTICES = ["LICENSE", "NOTICES.md"]
BUILD_FILES = [
    "global.json",
    "Directory.Build.props",
    "Directory.Packages.props",
    "src/Directory.Build.props",
    "src/Directory.Build.targets",
]
PROJECTS = ["src/Ictus", "src/Ictus.Native"]


def read_version() -> str:
    properties = CSHARP / "Directory.Build.props"
    if not properties.is_file():
        raise SystemExit(f"The C# of Ictus is not in {CSHARP}. Install from a whole checkout.")
    return ElementTree.parse(properties).findtext(".//Version", "")


def compile_libraries(destination: Path) -> None:
    """Writes LEVEL/libictus.so for each level of processor, or for those in ICTUS_BUILD_LEVELS."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        raise SystemExit("Building Ictus needs the .NET 10 SDK, but dotnet is not on the PATH. A wheel needs no SDK.")

    with tempfile.TemporaryDirectory(prefix="ictus-") as folder:
        command = [dotnet, "msbuild", "src/Ictus.Native", "-nologo", "-t:NativeLibraries", f"-p:NativeFolder={folder}"]
        if levels := os.environ.get("ICTUS_BUILD_LEVELS"):
            command.append("-p:Levels=" + levels.replace(",", "+"))
        if subprocess.run(command, cwd=CSHARP, check=False).returncode != 0:
            raise SystemExit(f"Ictus did not compile on {platform.platform()}. It needs the .NET 10 SDK and a linker.")

        shutil.rmtree(destination, ignore_errors=True)
        for library in Path(folder).glob("*/libictus.*"):
            (destination / library.parent.name).mkdir(parents=True)
            shutil.copy(library, destination / library.parent.name)

    for name in ["src/Ictus.Native/ictus.h", *NOTICES]:
        shutil.copy(CSHARP / name, destination)


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class BuildWithLibraries(build_py):
    def run(self) -> None:
        # Modules of an earlier build would stay in the wheel.
        shutil.rmtree(Path(self.build_lib, "ictus"), ignore_errors=True)
        super().run()
        root = HERE / "src" if self.editable_mode else Path(self.build_lib)
        compile_libraries(root / "ictus" / "lib")


class WheelForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class SourcesWithCSharp(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        bundled = Path(base_dir, BUNDLED)
        for project in PROJECTS:
            shutil.copytree(CSHARP / project, bundled / project, ignore=shutil.ignore_patterns("bin", "obj"))
        for name in BUILD_FILES + NOTICES:
            shutil.copy(CSHARP / name, bundled / name)


setup(
    version=read_version(),
    distclass=NativeDistribution,
    cmdclass={"build_py": BuildWithLibraries, "bdist_wheel": WheelForAnyPython, "sdist": SourcesWithCSharp},
)
