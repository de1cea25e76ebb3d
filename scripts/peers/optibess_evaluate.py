"""Times one 25-year simulation with finance in OptiBESS: the example of its manual. Reads JSON, prints JSON."""
import json
import statistics
import sys
import tempfile
import time
from pathlib import Path

from optibess_algorithm.financial_calculator import FinancialCalculator
from optibess_algorithm.output_calculator import OutputCalculator
from optibess_algorithm.power_storage import LithiumPowerStorage
from optibess_algorithm.producers import PvProducer

request = json.load(sys.stdin)
with tempfile.TemporaryDirectory() as folder:
    # OptiBESS reads a date and one column.
    profile = Path(folder, "pv.csv")
    lines = Path(request["pvFile"]).read_text().splitlines()
    profile.write_text("\n".join(",".join(line.split(",")[:2]) for line in lines))
    producer = PvProducer(str(profile), pv_peak_power=15000)

storage = LithiumPowerStorage(25, 5000, aug_table=((0, 83), (96, 16), (192, 16)))
# Without save_all_results, as its optimizer runs it: the faster of its two modes.
output = OutputCalculator(25, 5000, producer, storage, save_all_results=False, fill_battery_from_grid=False,
                          bess_discharge_start_hour=17, producer_factor=1)
finance = FinancialCalculator(
    output_calculator=output, land_size=100, capex_per_land_unit=215000, capex_per_kwp=370, opex_per_kwp=5,
    battery_capex_per_kwh=170, battery_opex_per_kwh=5, battery_connection_capex_per_kw=50,
    battery_connection_opex_per_kw=0.5, fixed_capex=150000, fixed_opex=10000, interest_rate=0.04, cpi=0.02,
    battery_cost_deg=0.07, base_tariff=0.14, winter_low_factor=1.1, winter_high_factor=4, transition_low_factor=1,
    transition_high_factor=1.2, summer_low_factor=1.2, summer_high_factor=6, buy_from_grid_factor=1)

times = []
for _ in range(8):
    start = time.perf_counter()
    output.run()
    irr = finance.get_irr()
    times.append(time.perf_counter() - start)
print(json.dumps({"ms": statistics.median(times[1:]) * 1000, "irr": irr}))
