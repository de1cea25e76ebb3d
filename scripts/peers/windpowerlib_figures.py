"""Prints test/engine/plant/wind/windpowerlib.json: a turbine's power in a made-up year. The test makes the same year."""
import json

import numpy as np
import pandas as pd
import windpowerlib
from windpowerlib import density, power_output, wind_speed

CURVE = [[3, 40], [5, 420], [7, 1250], [9, 2550], [11, 3400], [12.5, 3600], [22, 3600], [25, 2400]]
hour = np.arange(8760)
speed = 5.5 + 3 * np.sin(hour / 17) + 2.4 * np.sin(hour / 3.1) + 9 * np.maximum(0, np.sin(hour / 101)) ** 12
celsius = 9 - 14 * np.cos(hour / 1394) + 4 * np.sin(hour / 3.82)
pascals = 88000 + 1500 * np.sin(hour / 43)

at_hub = wind_speed.hellman(pd.Series(speed), 30, 105, hellman_exponent=0.18)
# Measured at the hub's height, so that the pressure is taken as it is.
rho = density.ideal_gas(pd.Series(pascals), 105, 105, pd.Series(celsius + 273.15))
months = pd.date_range("2027-01-01", periods=8760, freq="h").month


def monthly_kwh(speeds):
    kw = power_output.power_curve(speeds, *np.array(CURVE).T)
    return kw.groupby(months).sum().round(1).tolist()


# windpowerlib's own density correction is not that of IEC 61400-12, so the speed is corrected here.
figures = {"standard": monthly_kwh(at_hub), "corrected": monthly_kwh(at_hub * (rho / 1.225) ** (1 / 3))}
print(json.dumps({"windpowerlib": windpowerlib.__version__, "powerCurve": CURVE, "monthlyKwh": figures}))
