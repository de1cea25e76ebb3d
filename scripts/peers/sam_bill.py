"""Bills a year of hourly load under an OpenEI URDB rate with SAM's utility rate model. Reads JSON, prints JSON.

Input: {"loadKw": [8760 values], "rate": {URDB fields}}. SAM's year starts on a Monday and has no daylight saving.
"""
import json
import sys

import PySAM
import PySAM.Utilityrate5 as Utilityrate
from PySAM.UtilityRateTools import URDBv8_to_ElectricityRates

MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]


def monthly_peaks(load_kw):
    starts = [24 * sum(MONTH_DAYS[:month]) for month in range(13)]
    return [max(load_kw[start:end]) for start, end in zip(starts, starts[1:])]


def bill(load_kw, rate):
    model = Utilityrate.new()
    rates = URDBv8_to_ElectricityRates(rate)
    if rates["ur_enable_billing_demand"]:
        # As converted, a ratchet would bill only its share of the month's own peak too.
        shares = rates["ur_billing_demand_lookback_percentages"]
        rates["ur_billing_demand_lookback_percentages"] = [[share, 1] for share, _ in shares]
    model.ElectricityRates.assign(rates)
    model.ElectricityRates.rate_escalation = [0]
    # A ratchet looks back on a year with the same load.
    model.ElectricityRates.ur_yearzero_usage_peaks = monthly_peaks(load_kw)
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": [0] * 8760, "degradation": [0]})
    model.Load.load = load_kw
    model.execute()
    out = model.Outputs
    demand = zip(out.year1_monthly_dc_fixed_without_system, out.year1_monthly_dc_tou_without_system)
    return {
        "pysam": PySAM.__version__,
        "total": round(out.utility_bill_wo_sys_year1, 2),
        "energy": [round(amount, 2) for amount in out.year1_monthly_ec_charge_without_system],
        "demand": [round(flat + timed, 2) for flat, timed in demand],
    }


if __name__ == "__main__":
    case = json.load(sys.stdin)
    print(json.dumps(bill(case["loadKw"], case["rate"])))
