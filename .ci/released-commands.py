"""released-commands.py OLD NEW: runs a release's commands in two built trees, and compares them.

Every flag that OLD's help names, and every file and JSON key that its commands give, must be NEW's too.
"""
import json
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2

# Each command, and the modules that may hold it.
RESEARCH = ["research", "eval"]
MODULES = {
    **dict.fromkeys(["correct", "inspect", "profile", "demo"], ["cli"]),
    **dict.fromkeys(["train", "simulate", "eval", "compare", "experiment"], RESEARCH),
    "benchmark": ["benchmarks"],
    "cluster": ["cluster"],
}

RUNS = [
    "correct in -o out --json --sharpen 0.5 --fringe net --quality 90 --threads 1 --engine jvm",
    "correct in -o out --json",
    "correct in/photo.dng -o raw.dng --format dng --json",
    "correct small/photo.png -o deep.png --depth 16 --method pde --set alpha=20 --report page.html",
    "inspect in --json",
    "profile in/photo.jpg -o lens.json --lensfun lens.xml",
    "correct in/photo.jpg --profile lens.json -o profiled.jpg --overwrite --json",
    "simulate small/photo.png -o pairs --seed 2",
    "eval pairs/input/photo.png --truth pairs/truth/photo.png --json --psf psf.npy --shifts shifts.npy",
    "compare pairs/input --truth pairs/truth --methods chang --with mine=pairs/input -o compared",
    "experiment ssim-ratio --size 1 --seed 2 -o tried",
    "train --steps 1 --recipe paper --seed 2 -o m.model",
    "cluster in -o clustered --master local[1] --json",
]


def java(tree, command):
    module = next(name for name in MODULES[command] if (tree / name).is_dir())
    path = f"{tree}/{module}/target/achromat-{module}.jar:{tree}/lib/achromat-{module}/*"
    options = [f"@{tree}/cli/src/main/java.options", "-Xmn256m", f"@{tree}/cluster/src/main/jvm.options"]
    return ["java", *options, "-cp", path]


def run(tree, words):
    command = java(tree, words[0]) + ["achromat.cli.internal.Main", *words]
    return subprocess.run(command, cwd=tree / "run", capture_output=True, text=True)


def keys(value, path):
    """Each key within a JSON value, with the kind of what it holds."""
    if isinstance(value, dict):
        return {key for name, inner in value.items() for key in keys(inner, f"{path}.{name}")}
    if isinstance(value, list):
        return {f"{path}: list"}.union(*(keys(inner, path + "[]") for inner in value if isinstance(inner, dict)))
    return {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}


def records(text, path):
    return {key for line in text.splitlines() for key in keys(json.loads(line), path)}


def behaviour(tree):
    """All that a program could rely on, as lines of text."""
    seen = set()
    for command in MODULES:
        flags = re.findall(r"(?<![\w-])--?[a-z][\w-]*", run(tree, [command, "--help"]).stdout)
        seen |= {f"{command} takes {flag}" for flag in flags}
    for line in RUNS:
        result = run(tree, line.split())
        seen.add(f"{line}: exits with {result.returncode}")
        if result.returncode not in (0, 1) or "internal error" in result.stderr:
            sys.exit(f"{tree.name}: {line}: {result.stderr}")
        if "--json" in line:
            seen |= records(result.stdout, line + ": prints ")
    for file in (tree / "run").rglob("*"):
        name = file.relative_to(tree / "run")
        seen.add(f"writes {name}")
        if file.suffix == ".json":
            seen |= keys(json.loads(file.read_text()), f"{name} holds ")
        elif file.suffix == ".jsonl":
            seen |= records(file.read_text(), f"{name} holds ")
        elif file.suffix == ".csv":
            seen |= {f"{name} has the column {column}" for column in file.read_text().splitlines()[0].split(",")}
    return seen


def main(old, new):
    inputs = old / "run/in"
    inputs.mkdir(parents=True)
    subprocess.run(java(old, "correct") + [old / ".ci/Samples.java"], cwd=inputs, check=True, capture_output=True)
    (inputs / "broken.jpg").write_text("no picture")
    (old / "run/small").mkdir()
    cv2.imwrite(str(old / "run/small/photo.png"), cv2.imread(str(inputs / "photo.jpg"))[:64, :96])
    shutil.rmtree(new / "run", ignore_errors=True)
    shutil.copytree(old / "run", new / "run")
    with ThreadPoolExecutor() as threads:
        promised, kept = threads.map(behaviour, [old, new])
    for line in sorted(promised - kept):
        print("no longer holds:", line)
    print(f"{len(promised & kept)} of {len(promised)} promises hold")
    sys.exit(not promised <= kept)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
