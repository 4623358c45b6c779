import json
import subprocess
import sys

import pytest

from rig import LED_PARTS, ROOT, faults, lit

LUMA = """
from luma.core.virtual import sevensegment
from luma.lcd.device import ht1621

sevensegment(ht1621()).text = "123.456"
print("done")
"""


def test_luma_s_driver_shows_its_text_unchanged(tmp_path):
    (tmp_path / "show.py").write_text(LUMA)
    pins = "--pin=WR=11", "--pin=DATA=10", "--pin=CS=8"
    command = sys.executable, "-m", "paneltwin", "run", tmp_path / "show.py", "--board=lcd-6digit"
    result = subprocess.run(
        [*command, *pins, "--json", "--strict"],
        cwd=ROOT / "py_core",
        capture_output=True,
        text=True,
    )
    assert (result.returncode, result.stderr) == (0, "done\n")
    report = json.loads(result.stdout)
    assert (report["text"], faults(report)) == ("123.456", set())


@pytest.mark.parametrize("part", [*LED_PARTS, "HG1621B"])
def test_each_starter_works_within_the_datasheet(cli_json, part):
    board = "lcd-6digit" if part == "HG1621B" else "strip"
    script = ROOT / "web" / "starters" / f"{part.lower()}.py"
    report = cli_json("run", script, "--board", board, f"--set=chip={part}", "--for=1050ms")
    expected = {
        "MBI5025": {13},
        "JXI5020": {0, 1, 3},
        "MBI5124": set(range(11)),
        "MY9862": {0, 2, 3, 5, 6, 9, 10, 12, 13, 15},
    }
    assert (
        {x for x, _, _ in lit(report)} == expected[part]
        if part in expected
        else report["text"] == "     1"
    )
    assert [finding["code"] for finding in report["findings"]] == ["trimmed"]


@pytest.mark.parametrize(
    "source", ["while True: pass", "import time\nwhile 1:\n try: time.sleep(1)\n except: pass"]
)
def test_any_endless_loop_ends(cli, tmp_path, source):
    (tmp_path / "a.py").write_text(source)
    assert "stopped after 3 s" in cli("run", tmp_path / "a.py")[1]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("\nimport lib\nlib.go()", "lib.py, line 2: ZeroDivisionError"),
        ("\n\nif True\n  pass", "a.py, line 3: SyntaxError"),
        (
            "import RPi.GPIO as G\nG.output(2, 1)",
            "a.py, line 2: RuntimeError: GPIO 2 is not an output",
        ),
        ("from machine import I2C", "line 1: NotImplementedError: PanelTwin's machine has Pin"),
    ],
)
def test_an_error_points_at_the_user_s_line(cli, tmp_path, source, said):
    (tmp_path / "a.py").write_text(source)
    (tmp_path / "lib.py").write_text("def go():\n    1 / 0")
    status, _, err = cli("run", tmp_path / "a.py")
    assert (status, said in err, "Traceback" in err) == (2, True, False)
