"""Solves a plant's network with pandapower's Newton-Raphson method. Reads JSON, prints JSON.

Input: {"network": as in a project file, "steps": [{"pv": kW, "wind": kW, "storage": kW}, ...]}, at the parts' terminals.
Output, for each step: the meter's kW, and for each branch its loss, its loading and the voltage of its far bus.
"""
import json
import sys

import pandapower as pp

# A call costs far more than a bus, so each one solves this many steps, on separate copies of the network.
COPIES = 40


def build(net, network):
    buses = {"grid": pp.create_bus(net, network["gridKv"])}
    meter = pp.create_ext_grid(net, buses["grid"], vm_pu=network.get("gridVoltagePu", 1))
    elements = {}
    while len(elements) < len(network["branches"]):
        for i, branch in enumerate(network["branches"]):
            if i in elements or branch["from"] not in buses:
                continue
            near = buses[branch["from"]]
            far = buses[branch["to"]] = pp.create_bus(net, branch.get("toKv", net.bus.vn_kv[near]))
            if branch["kind"] == "cable":
                elements[i] = "res_line", pp.create_line_from_parameters(
                    net, near, far, branch["lengthKm"], branch["ohmPerKm"], branch["reactanceOhmPerKm"],
                    c_nf_per_km=0, max_i_ka=branch["ratedA"] / 1000, parallel=branch.get("parallel", 1))
            else:
                kva = branch["ratedKva"]
                elements[i] = "res_trafo", pp.create_transformer_from_parameters(
                    net, near, far, kva / 1000, branch["fromKv"], branch["toKv"],
                    vkr_percent=100 * branch["loadLossKw"] / kva, vk_percent=100 * branch["impedance"],
                    pfe_kw=branch["noLoadLossKw"], i0_percent=100 * branch["noLoadLossKw"] / kva)
    sources = {part: pp.create_sgen(net, buses[bus], 0) for part, bus in network["at"].items() if bus in buses}
    return meter, buses, [elements[i] for i in sorted(elements)], sources


def solve(network, steps):
    net = pp.create_empty_network()
    copies = [build(net, network) for _ in range(COPIES)]
    for first in range(0, len(steps), COPIES):
        batch = list(zip(copies, steps[first:first + COPIES]))
        fed = {source: step.get(part, 0) / 1000 for (*_, sources), step in batch for part, source in sources.items()}
        net.sgen.loc[list(fed), "p_mw"] = list(fed.values())
        pp.runpp(net, trafo_model="pi", tolerance_mva=1e-9, numba=False)
        tables = {name: net[name].to_dict("index") for name in ("res_line", "res_trafo", "res_bus", "res_ext_grid")}
        for (meter, buses, elements, _), _ in batch:
            yield {
                "meterKw": round(-1000 * tables["res_ext_grid"][meter]["p_mw"], 4),
                "lossKw": [round(1000 * tables[name][row]["pl_mw"], 4) for name, row in elements],
                "loading": [round(tables[name][row]["loading_percent"] / 100, 6) for name, row in elements],
                "voltagePu": [round(tables["res_bus"][buses[each["to"]]]["vm_pu"], 7) for each in network["branches"]],
            }


if __name__ == "__main__":
    case = json.load(sys.stdin)
    print(json.dumps({"version": pp.__version__, "steps": list(solve(case["network"], case["steps"]))}))
