"""Analyses the impellers' failures with pandas, sweeps the policies of the first machine, and shows a refusal."""
import os
import sys
from pathlib import Path

import grpc
import pandas as pd

from reliability_client import DEFAULT_URL, Client, error_details, v1

RECORDS = Path(__file__).resolve().parents[3] / "examples" / "impellers.csv"
COSTS = v1.Costs(repair=1_250_000, planned_replacement=208_333.333)


def history(name: str, rows: pd.DataFrame) -> v1.SystemHistory:
    return v1.SystemHistory(
        name=name,
        failure_ages=rows.time[rows.event == "failure"],
        windows=[v1.ObservationWindow(end=rows.time.max())],
    )


def analyze(client: Client) -> v1.PowerLaw:
    systems = [history(name, rows) for name, rows in pd.read_csv(RECORDS).groupby("system", sort=False)]
    study = client.studies.AnalyzeRepairable(
        v1.AnalyzeRepairableRequest(
            systems=systems, fleet_model=v1.FLEET_MODEL_COMMON_SHAPE, problem=v1.ReplacementProblem(costs=COSTS)
        )
    )
    for model, advice in zip(study.fit.models, study.recommendations):
        print(f"{model.systems[0]}: replace at {advice.best.age:.1f} hours, for {advice.best.cost_rate:.2f} an hour")
    return v1.PowerLaw(beta=study.fit.models[0].beta.value, theta=study.fit.models[0].theta.value)


def sweep(client: Client, model: v1.PowerLaw) -> None:
    request = v1.SweepRequest(
        power_law_grid=v1.PowerLawGrid(power_law=model, failure_limits=v1.FailureLimitRange(first=1, last=4)),
        age_range=v1.AgeRange(first=1, step=1, count=30_000),
        costs=COSTS,
    )
    table = pd.DataFrame(client.grid(request).T, index=range(1, 30_001), columns=range(1, 5))
    for limit, age in table.idxmin().items():
        print(f"Failure limit {limit}: cheapest at {age} hours, for {table.at[age, limit]:.2f} an hour")


def be_refused(client: Client) -> None:
    try:
        client.estimation.FitPowerLaw(v1.FitPowerLawRequest(systems=[v1.SystemHistory(failure_ages=[120, -5])]))
    except grpc.RpcError as error:
        details = error_details(error)
        print(f"{details.code.name}: {details.field} {details.message}")


if __name__ == "__main__":
    with Client(sys.argv[1] if sys.argv[1:] else DEFAULT_URL, os.environ.get("RELIABILITY_TOKEN")) as connection:
        try:
            sweep(connection, analyze(connection))
        except grpc.RpcError as failure:
            sys.exit(f"{failure.code().name}: {failure.details()}")
        be_refused(connection)
