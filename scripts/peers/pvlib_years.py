"""Prints pvlib's yields for one kWp on the weather inside a project.

    python scripts/peers/pvlib_years.py resources/examples/solar-plus-storage.sunledger > test/reference/fixtures/peers/pvlib.json
"""
import json
import sys
from pathlib import Path

import pandas as pd
from pvlib_chain import simple_kw

TRACKER = {"kind": "tracker", "maxAngle": 55, "groundCoverage": 0.35, "backtracking": True}
MOUNTS = [{"kind": "fixed", "tilt": 30, "azimuth": 0}, {"kind": "fixed", "tilt": 20, "azimuth": 50},
          {"kind": "east-west", "tilt": 15}, TRACKER, {**TRACKER, "bifaciality": 0.7}]
COLUMNS = {"ghi": "ghi", "dni": "dni", "dhi": "dhi", "temp_air": "temperature", "wind_speed": "windSpeed"}

weather = json.loads(Path(sys.argv[1]).read_text())["pv"]["source"]["weather"]
middles = pd.date_range(weather["start"], periods=8760, freq="h") + pd.Timedelta(minutes=30)
year = pd.DataFrame({theirs: weather[ours] for theirs, ours in COLUMNS.items()}, middles)
cases = []
for mount in MOUNTS:
    kw = simple_kw(year, weather["latitude"], weather["longitude"], mount)
    cases.append(json.dumps({"mount": mount, "monthlyKwh": [round(kwh, 3) for kwh in kw.groupby(kw.index.month).sum()]}))
print("[\n" + ",\n".join(cases) + "\n]")
