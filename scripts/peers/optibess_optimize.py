"""Times OptiBESS's optimizer with its default settings on the plant of its manual. Takes minutes. Reads JSON, prints JSON.

Its optimizer needs bayesian-optimization==1.4.0 beside it: nevergrad 0.6 cannot import later versions.
"""
import json
import logging
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
from optibess_algorithm.financial_calculator import FinancialCalculator
from optibess_algorithm.output_calculator import OutputCalculator
from optibess_algorithm.power_storage import LithiumPowerStorage
from optibess_algorithm.power_system_optimizer import NevergradOptimizer
from optibess_algorithm.producers import PvProducer

request = json.load(sys.stdin)
logging.disable(logging.WARNING)
warnings.simplefilter("ignore")
np.random.seed(1)
with tempfile.TemporaryDirectory() as folder:
    # OptiBESS reads a date and one column.
    profile = Path(folder, "pv.csv")
    profile.write_text("\n".join(",".join(row.split(",")[:2]) for row in Path(request["pvFile"]).read_text().splitlines()))
    producer = PvProducer(str(profile), pv_peak_power=15000)

# All costs and prices are the library's defaults.
plant = OutputCalculator(25, 5000, producer, LithiumPowerStorage(25, 5000, use_default_aug=True), save_all_results=False)
optimizer = NevergradOptimizer(FinancialCalculator(plant, 100), initial_aug_num=3, budget=request.get("budget", 2000), verbosity=0)
start = time.perf_counter()
found, _ = optimizer.run()
seconds = time.perf_counter() - start
installs, percent = optimizer.get_candid(found)
plan = [{"month": int(month), "blocks": int(blocks)} for month, blocks in installs]
print(json.dumps({"seconds": seconds, "plan": plan, "pvScale": int(percent) / 100}))
