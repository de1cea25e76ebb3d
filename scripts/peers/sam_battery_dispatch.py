"""Times SAM's front-of-meter battery with automated dispatch, and its single-owner finance.

With "pvKw" the PV output is given. With "weatherFile" it is SAM's default PV-plus-battery plant (100 MWp of
trackers, 60 MW and 240 MWh) in the detailed PV model.
"""
import json
import sys
import time

import PySAM.Battery as Battery
import PySAM.Grid as Grid
import PySAM.Pvsamv1 as Pvsamv1
import PySAM.Singleowner as Singleowner
from PySAM.BatteryTools import battery_model_sizing

case = json.load(sys.stdin)
years = case["years"]

if "weatherFile" in case:
    config = "PVBatterySingleOwner"
    battery = Pvsamv1.default(config)
    plant = {"solar_resource_file": case["weatherFile"], "use_wf_albedo": 0, "cec_is_bifacial": 0, "dc_degradation": [0]}
else:
    config = "CustomGenerationBatterySingleOwner"
    battery = Battery.default(config)
    battery_model_sizing(battery, case["powerKw"], case["nameplateKwh"], 500)
    plant = {"gen": case["pvKw"] * years, "system_capacity": case["peakKw"]}
grid = Grid.from_existing(battery, config)
finance = Singleowner.from_existing(battery, config)
inputs = {
    **plant,
    "analysis_period": years,
    "system_use_lifetime_output": 1,
    "inflation_rate": 0,
    "batt_ac_or_dc": 1,
    "batt_ac_dc_efficiency": 100 * case["converterEfficiency"],
    "batt_dc_ac_efficiency": 100 * case["converterEfficiency"],
    "batt_minimum_SOC": 5,
    "batt_maximum_SOC": 95,
    "batt_initial_SOC": 5,
    # No fade, as in the case that it is compared with.
    "batt_life_model": 0,
    "batt_calendar_choice": 0,
    "batt_lifetime_matrix": [[depth, cycles, 100] for depth in (20, 100) for cycles in (0, 50000, 100000)],
    "batt_replacement_option": 0,
    # Automated, looking ahead with perfect forecasts, at no cost for a cycle.
    "batt_dispatch_choice": 0,
    "batt_dispatch_wf_forecast_choice": 0,
    "batt_look_ahead_hours": 24,
    "batt_dispatch_update_frequency_hours": 1,
    "batt_cycle_cost_choice": 1,
    "batt_cycle_cost": [0],
    "batt_dispatch_auto_can_charge": 1,
    "batt_dispatch_auto_can_clipcharge": 1,
    "batt_dispatch_auto_can_gridcharge": 1,
    "forecast_price_signal_model": 0,
    "ppa_soln_mode": 1,
    "ppa_price_input": [1],
    "ppa_escalation": 0,
    "ppa_multiplier_model": 1,
    "dispatch_factors_ts": case["prices"],
    "en_electricity_rates": 0,
    "enable_interconnection_limit": 1,
    "grid_interconnection_limit_kwac": case["exportKw"],
}
for name, value in inputs.items():
    for module in (battery, grid, finance):
        try:
            module.value(name, value)
            break
        except AttributeError:
            continue
    else:
        raise KeyError(name)

start = time.perf_counter()
for module in (battery, grid, finance):
    module.execute()
ms = 1000 * (time.perf_counter() - start)

net_kw = grid.SystemOutput.gen
revenue = sum(kw * price for kw, price in zip(net_kw, case["prices"] * years))
print(json.dumps({"ms": ms, "revenue": revenue, "roundTrip": battery.Outputs.average_battery_roundtrip_efficiency / 100}))
