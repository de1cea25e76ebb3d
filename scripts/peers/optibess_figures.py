"""Writes a made-up year of PV, and OptiBESS's figures for each project of a folder that runs on it.

    python scripts/peers/optibess_figures.py test/reference/fixtures/peers
"""
import datetime
import json
import sys
import tempfile
from pathlib import Path
from unittest import mock

import numpy as np
from optibess_algorithm import producers
from optibess_algorithm.financial_calculator import FinancialCalculator
from optibess_algorithm.output_calculator import Coupling, OutputCalculator
from optibess_algorithm.power_storage import LithiumPowerStorage


def made_up_kw():
    """12 MWp under long summers and short winters, with clear and cloudy days and a small draw at night."""
    day, hour = np.divmod(np.arange(8760), 24)
    summer = -np.cos(2 * np.pi * (day + 10) / 365)
    from_noon = (hour - 11.5) / (6 + summer)
    clearness = 1 - 0.8 * np.random.default_rng(1).uniform(size=365)[day] ** 4
    return np.where(abs(from_noon) < 1, (8600 + 1200 * summer) * clearness * np.cos(np.pi / 2 * from_noon), -10).round()


def tariff(market):
    """OptiBESS has the six periods of Israel's tariff built in. The project names its own after them."""
    return {"base_tariff": market["basePrice"], **{f"{period['name']}_factor": period["factor"] for period in market["periods"]}}


def figures(project, pv_file):
    site, pv, storage, dispatch, costs, finance = (project[k] for k in "site pv storage dispatch costs finance".split())
    # OptiBESS starts in the year in which it is run.
    with mock.patch.object(producers, "datetime") as clock:
        clock.datetime.today.return_value = datetime.date(site["startYear"], 1, 1)
        producer = producers.PvProducer(pv_file, pv_peak_power=pv["peakKw"], annual_deg=pv["degradation"])
    years, grid_kw = site["years"], project["grid"]["exportKw"]
    battery = LithiumPowerStorage(
        years, grid_kw, tuple(storage["ageing"]["health"]), tuple(storage["depthOfDischarge"] * 31),
        tuple(storage["roundTrip"] * 31), storage["blockKwh"], idle_self_consumption=storage["auxIdle"],
        active_self_consumption=storage["auxActive"],
        aug_table=tuple((install["month"], install["blocks"]) for install in storage["plan"]))
    output = OutputCalculator(
        years, grid_kw, producer, battery, Coupling[storage["coupling"].upper()],
        bess_discharge_start_hour=dispatch["dischargeHour"], fill_battery_from_grid=dispatch["gridCharging"])
    money = FinancialCalculator(
        output, costs["land"]["area"], costs["land"]["capexPerUnit"], costs["land"]["opexPerUnit"],
        costs["pv"]["capexPerKw"], costs["pv"]["opexPerKw"], costs["battery"]["capexPerKwh"],
        costs["battery"]["opexPerKwh"], costs["pcs"]["capexPerKw"], costs["pcs"]["opexPerKw"], costs["fixed"]["capex"],
        costs["fixed"]["opex"], finance["exchangeRate"], finance["discountRate"], finance["inflation"],
        costs["battery"]["priceDecline"], **tariff(project["market"]))
    output.run()
    income, expenses, _ = money.get_cash_flow()
    metrics = {"irr": money.get_irr(), "lcoe": money.get_lcoe(), "lcoePvOnly": money.get_lcoe_no_power_costs(),
               "lcos": money.get_lcos()}
    return {
        "metrics": {name: round(float(value), 6) for name, value in metrics.items()},
        "years": [{"exportKwh": round(hours.grid_from_pv.sum() + hours.grid_from_bess.sum()),
                   "batteryExportKwh": round(hours.grid_from_bess.sum()), "netRevenue": round(revenue), "cost": round(cost)}
                  for hours, revenue, cost in zip(output.results, income, expenses)],
    }


folder = Path(sys.argv[1])
kw = made_up_kw()
(folder / "pv.csv").write_text("kW\n" + "".join(f"{value:.0f}\n" for value in kw))
with tempfile.TemporaryDirectory() as scratch:
    # OptiBESS takes the first column for a date, and does not read it.
    numbered = Path(scratch, "pv.csv")
    numbered.write_text("hour,kW\n" + "".join(f"{hour},{value}\n" for hour, value in enumerate(kw)))
    for path in sorted(folder.glob("*.sunledger")):
        expected = figures(json.loads(path.read_text()), str(numbered))
        path.with_suffix(".expected.json").write_text(json.dumps(expected).replace('{"export', '\n{"export') + "\n")
