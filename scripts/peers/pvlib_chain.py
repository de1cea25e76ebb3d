"""pvlib's chain from weather to AC power, for one kWp or one inverter. Run alone, it times a year for the benchmark."""
import json
import sys
import time
from statistics import median

import numpy as np
import pandas as pd
import pvlib
from pvlib import atmosphere, iam, inverter, irradiance, pvsystem, temperature, tracking
from pvlib.bifacial import infinite_sheds

OPEN_RACK = temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["open_rack_glass_glass"]
ALBEDO, LOSSES = 0.2, 0.09


def planes(mount, sun):
    """Tilt and azimuth from north of each face."""
    if mount["kind"] == "fixed":
        return [(mount["tilt"], (mount["azimuth"] + 180) % 360)]
    if mount["kind"] == "east-west":
        return [(mount["tilt"], 90), (mount["tilt"], 270)]
    turned = tracking.singleaxis(
        sun.apparent_zenith, sun.azimuth, axis_azimuth=180 + mount.get("axisAzimuth", 0),
        max_angle=mount["maxAngle"], backtrack=mount["backtracking"], gcr=mount["groundCoverage"])
    return [(turned.surface_tilt.fillna(0), turned.surface_azimuth.fillna(90))]


def light(weather, latitude, longitude, mount):
    """For each face: Perez's irradiance, the angle of incidence and the air mass. The index is the sun's time."""
    sun = pvlib.solarposition.get_solarposition(weather.index, latitude, longitude)
    parts = weather if "dni" in weather else irradiance.erbs(weather.ghi, sun.apparent_zenith, weather.index)
    mass = atmosphere.get_relative_airmass(sun.apparent_zenith)
    extra = irradiance.get_extra_radiation(weather.index)
    for tilt, azimuth in planes(mount, sun):
        poa = irradiance.get_total_irradiance(
            tilt, azimuth, sun.apparent_zenith, sun.azimuth, parts.dni, weather.ghi, parts.dhi,
            dni_extra=extra, airmass=mass, albedo=ALBEDO, model="perez").fillna(0)
        rear = 0
        if "bifaciality" in mount:
            gcr = mount["groundCoverage"]
            rear = 0.98 * mount["bifaciality"] * infinite_sheds.get_irradiance(
                tilt, azimuth, sun.apparent_zenith, sun.azimuth, gcr, 1.5, 2.3 / gcr,
                weather.ghi, parts.dhi, parts.dni, ALBEDO).poa_back.fillna(0)
        yield poa, rear, irradiance.aoi(tilt, azimuth, sun.apparent_zenith, sun.azimuth), mass


def behind_glass(weather, poa, rear, aoi):
    cell = temperature.sapm_cell(poa.poa_global + rear, weather.temp_air, weather.wind_speed, **OPEN_RACK)
    return poa.poa_direct * iam.physical(aoi) + poa.poa_diffuse + rear, cell


def simple_kw(weather, latitude, longitude, mount):
    faces = [pvsystem.pvwatts_dc(*behind_glass(weather, poa, rear, aoi), 1, -0.0035)
             for poa, rear, aoi, _ in light(weather, latitude, longitude, mount)]
    return inverter.pvwatts(sum(faces) / len(faces) * (1 - LOSSES), 1 / 1.25 / 0.98, 0.98)


def cec_point(module, effective, cell):
    names = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
    return pvsystem.max_power_point(*pvsystem.calcparams_cec(effective, cell, *module[names]), method="newton")


def detailed_kw(weather, latitude, longitude, mount, module, converter, series, strings, elevation=0):
    (poa, rear, aoi, mass), = light(weather, latitude, longitude, mount)
    if "Impo" in module:
        cell = temperature.sapm_cell(poa.poa_global, weather.temp_air, weather.wind_speed, module.A, module.B, module.DTC)
        absolute = atmosphere.get_absolute_airmass(mass, atmosphere.alt2pres(elevation))
        effective = pvsystem.sapm_effective_irradiance(poa.poa_direct, poa.poa_diffuse, absolute, aoi, module)
        point = pvsystem.sapm(effective, cell, module)
    else:
        effective, cell = behind_glass(weather, poa, rear, aoi)
        point = cec_point(module, effective.clip(lower=1e-6), cell)
    volts, watts = (np.nan_to_num(np.asarray(point[name], dtype=float)) for name in ["v_mp", "p_mp"])
    ac = inverter.sandia(volts * series, watts * series * strings * (1 - LOSSES), converter)
    return pd.Series(ac / 1000, index=weather.index)


def timed(work):
    seconds = []
    for _ in range(7):
        start = time.perf_counter()
        kwh = work().sum()
        seconds.append(time.perf_counter() - start)
    return {"ms": 1000 * median(seconds), "kwh": kwh}


if __name__ == "__main__":
    case = json.load(sys.stdin)
    index = pd.date_range(case["firstSun"], periods=8760, freq="h")
    year = pd.DataFrame(case["weather"], index=index)
    place = (year, case["latitude"], case["longitude"], case["mount"])
    equipment = pvsystem.retrieve_sam("CECMod")[case["module"]], pvsystem.retrieve_sam("CECInverter")[case["inverter"]]
    print(json.dumps({
        "simple": timed(lambda: simple_kw(*place)),
        "detailed": timed(lambda: detailed_kw(*place, *equipment, case["series"], case["strings"])),
    }))
