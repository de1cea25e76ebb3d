"""Solves a plant's network with pandapower's Newton-Raphson method. Reads JSON, prints JSON.

Input: {"network": as in a project file, "steps": [{"pv": kW, "wind": kW, "storage": kW}, ...]}, at the parts' terminals.
Output, for each step: the meter's kW, and for each branch its loss, its loading and the voltage of its far bus.
"""
import json
import sys

import pandapower as pp


def build(network):
    net = pp.create_empty_network()
    buses = {"grid": pp.create_bus(net, network["gridKv"])}
    pp.create_ext_grid(net, buses["grid"], vm_pu=network.get("gridVoltagePu", 1))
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
    return net, buses, [elements[i] for i in sorted(elements)], sources


def solve(network, steps):
    net, buses, elements, sources = build(network)
    for step in steps:
        for part, source in sources.items():
            net.sgen.loc[source, "p_mw"] = step.get(part, 0) / 1000
        pp.runpp(net, trafo_model="pi", tolerance_mva=1e-9, numba=False)
        yield {
            "meterKw": round(-1000 * net.res_ext_grid.p_mw[0], 4),
            "lossKw": [round(1000 * net[table].pl_mw[row], 4) for table, row in elements],
            "loading": [round(net[table].loading_percent[row] / 100, 6) for table, row in elements],
            "voltagePu": [round(net.res_bus.vm_pu[buses[branch["to"]]], 7) for branch in network["branches"]],
        }


if __name__ == "__main__":
    case = json.load(sys.stdin)
    print(json.dumps({"version": pp.__version__, "steps": list(solve(case["network"], case["steps"]))}))
