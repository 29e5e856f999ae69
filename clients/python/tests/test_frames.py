"""What a frame holds must reach the reader. The expected records are worked out by hand."""
import datetime
import decimal
import io

import numpy as np
import pandas as pd
import pytest

from reliability_client import InputError, OpenQuestions, v1
from reliability_client._studies import request_for


def read(client, kind, table, **options):
    request = request_for(kind, {"log": table}, options)
    response = client.imports.ImportFiles(
        v1.ImportFilesRequest(files=request.files, recipe=request.recipe, study=request.study, as_csv=True)
    )
    assert not response.questions
    return pd.read_csv(io.BytesIO(response.csv), keep_default_na=False, float_precision="round_trip")


def failures(records):
    rows = records[records.event == "failure"]
    return sorted(zip(rows.system.astype(str), rows.iloc[:, 1]))


DATES = pd.to_datetime(["2024-01-02 00:00", "2024-02-01 12:00", "2024-03-01 00:00", "2024-01-11 00:00"])
ORDERS = pd.DataFrame({"asset": ['P "1", é', 'P "1", é', "NA-2", "NA-2"], "date": DATES})


@pytest.mark.parametrize("frame", [
    ORDERS,
    ORDERS.astype("category"),
    ORDERS.astype(object),
    ORDERS.convert_dtypes(),
    ORDERS.set_index("date"),
    ORDERS.set_index("date", drop=False),
    ORDERS.set_index("date").rename_axis(None),
    ORDERS.set_index(["asset", "date"]),
    ORDERS.set_index("asset").date,
    ORDERS.set_axis([40, 7, 7, 1]),
    ORDERS.assign(date=DATES.tz_localize("Asia/Jakarta")),
    ORDERS.assign(date=DATES + pd.Timedelta(1, "ns"), remark=[None, "two\nlines", np.nan, pd.NaT]),
    {"asset": ORDERS.asset.tolist(), "date": DATES.to_numpy()},
    ORDERS.to_records(index=False),
])
def test_dates_categories_and_indexes(local, frame):
    records = read(local, "repairable", frame, in_service=datetime.date(2024, 1, 1))
    assert failures(records) == [("NA-2", 10), ("NA-2", 60), ('P "1", é', 1), ('P "1", é', 31.5)]


@pytest.mark.parametrize("ages", [
    [3.072, 816, 1.125],
    np.array([3.072, 816, 1.125], np.float32),
    pd.Series([3.072, None, 816, 1.125], dtype="float32"),
    pd.Series([3.072, None, 816, 1.125], dtype="Float64", name="life"),
    np.ma.masked_equal([3.072, -1, 816, 1.125], -1),
    [decimal.Decimal("3.072"), 816, decimal.Decimal("1.125")],
    pd.to_timedelta([3.072, 816, 1.125], "h"),
    pd.to_timedelta([3.072, 816, 1.125], "h").to_numpy(),
    pd.DataFrame([3.072, 816, 1.125]),
])
def test_numbers_are_not_taken_for_thousands(local, ages):
    assert read(local, "life", ages).time.tolist() == pytest.approx([3.072, 816, 1.125], rel=1e-12)


def test_every_digit_arrives(local):
    ages = 10 ** np.random.default_rng(1).uniform(-7, 18, 300)
    assert read(local, "life", ages).time.tolist() == ages.tolist()


@pytest.mark.parametrize("flags", [
    {"failed": [True, False, True]},
    {"censored": np.array([False, True, False])},
    {"failed": pd.array([1, 0, 1], "Int64")},
    {"failed": [1.0, 0.0, 1.0]},
    {"event": pd.Categorical(["failure", "suspension", "failure"], ["suspension", "other", "failure"])},
])
def test_flags(local, flags):
    records = read(local, "life", {"time": [5, 9, 7], **flags})
    assert records.event.tolist() == ["failure", "suspension", "failure"]


def test_names_that_missing_values_made_floats_stay_whole(local):
    frame = pd.DataFrame({"system": [101, np.nan, 102], "time": [5, 9, 7]})
    assert failures(read(local, "repairable", frame, fill_down=True)) == [("101", 5), ("101", 9), ("102", 7)]


def test_a_filter_meets_numbers_as_python_writes_them(local):
    frame = pd.DataFrame({"time": [5, 9, 7], "load": [1.125, 2.0, 1.125]})
    assert read(local, "life", frame, where="load!=1.125").time.tolist() == [9]


def test_numbers_in_text_are_judged_as_in_a_file(local):
    assert read(local, "life", {"time": ["1,5", "7"]}).time.tolist() == [1.5, 7]


@pytest.mark.parametrize("frame", [
    pd.DataFrame({"time": [5, 9, 12, 14, 15, 20]}, index=list("aaabbb")),
    pd.concat({1: pd.DataFrame({"time": [5, 9, 12]}), 2: pd.DataFrame({"time": [14, 15, 20]})}),
])
def test_an_unnamed_index_that_may_name_the_systems_is_asked_about(local, frame):
    with pytest.raises(OpenQuestions, match="system_column='unnamed'"):
        local.analyze(frame)


def test_suspensions_and_ragged_columns(local):
    fit = local.life([10, 30], suspensions=pd.Series([60]), distribution="exponential").response.fit
    assert fit.families[0].fit.distribution.exponential.mean == pytest.approx(50)
    records = read(local, "repairable", {"A": [5, 9], "B": [7]}, layout="columns")
    assert failures(records) == [("A", 5), ("A", 9), ("B", 7)]


@pytest.mark.parametrize("table, error, words", [
    ({"time": [5, 9, 7], "failed": [1, 0]}, ValueError, "differ in length"),
    ({"time": pd.Series([5, 9]), "failed": pd.Series([1, 0], [1, 0])}, ValueError, "indexes"),
    (np.ones((3, 2)), TypeError, "flat array"),
    ([{"time": 5}], TypeError, "Make a frame"),
    (pd.DataFrame({"time": [5, None, 7], "event": "failure"}), InputError, "row 3"),
    (pd.DataFrame({"time": [5, 6, 7], "failed": [True, None, False]}), InputError, "failed"),
    (pd.DataFrame(), InputError, "no rows|empty"),
    ("no-such-file.csv", FileNotFoundError, "no-such-file"),
])
def test_doubtful_tables_are_refused(local, table, error, words):
    with pytest.raises(error, match=words):
        local.life(table)
