import re
import subprocess

from environment import BUILD, ROOT, node, pins, pyodide_wheels
from website import SITE


def test_the_core_s_tests_pass_in_pyodide_on_the_wheel_that_the_site_ships():
    pytest_pin = next(pin for pin in pins("test") if pin.startswith("pytest=="))
    wheels = [
        *pyodide_wheels(pytest_pin),
        *SITE.glob("assets/app-*/paneltwin-*.whl"),
        *SITE.glob("assets/app-*/circuit.zip"),
    ]
    paths = [wheel.relative_to(ROOT).as_posix() for wheel in wheels]
    command = node(BUILD / "in_pyodide.mjs", "tests/build/run_in_pyodide.py", *paths)
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-6000:] + result.stderr[-2000:]
    assert re.match(r"emscripten .*/site-packages/paneltwin/", result.stdout)
    assert int(re.search(r"(\d+) passed", result.stdout)[1]) > 300
