"""The command lines that the released tool and this one both run, by name. inputs.py lays out their files."""
from inputs import DATE_ORDERS, DECIMAL_SEPARATORS, DELIMITERS, rows_of

IMPELLER_COSTS = "--repair-cost 1250000 --planned-cost 208333.333"
IMPELLERS = f"analyze examples/impellers.csv --json {IMPELLER_COSTS}"
MODEL = "--beta 1.431 --theta 1736.315"
POWER_LAW = f"{MODEL} {IMPELLER_COSTS}"
LIFE_COSTS = "--planned-cost 600000 --failure-replacement-cost 4600000"
WRAPPER = f"life examples/wrapper-lifetimes.csv --json {LIFE_COSTS}"
LAMP = "life examples/hplc-lifetimes.csv --json --only 'component=D2 lamp'"
PLAN = "plan --json --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --fmea examples/wrapper-fmea.csv"
DURATIONS = "--planned-duration 8 --failure-replacement-duration 48"
LEVELS = "--confidence 0.9 --decision-confidence 0.8 --significance 0.1 --seed 7 --simulations 20000"
STOCK = "--usage-years 3 --order-cost 40 --holding-rate 0.15 --lead-time-days 21"
CLASSES = "--abc items --class-a-limit 0.3 --class-b-limit 0.7 --service-level 0.99"
SERVER = "--server $SERVER --ca-certificate tls.crt"
REMOTE = f"{SERVER} --report $OUT.html --verbose"
GRID = "--ages 200:3000:400 --failure-limits 1:4"
LIVES = {
    "weibull": "--distribution weibull --shape 2.5 --scale 1000",
    "exponential": "--distribution exponential --mean 900",
    "normal": "--distribution normal --mean 900 --standard-deviation 200",
    "lognormal": "--distribution lognormal --mu 6.7 --sigma 0.4",
}

ANALYZE = {
    "impellers": IMPELLERS,
    "no-costs": "analyze examples/impellers.csv --json --model auto --forecast 2000 --rate-ages 500,4000 --mcf",
    "separate": f"{IMPELLERS} --model separate --objective cost --present-age-limit 2000 --present-failure-limit 3",
    "common-shape": f"{IMPELLERS} --model common-shape --failure-replacement-cost 1300000 {LEVELS}",
    "identical": f"{IMPELLERS} --model identical --age-limit 1500 {REMOTE}",
    "availability": f"analyze examples/impellers.csv --json --objective availability --repair-duration 30 {DURATIONS}",
    "settlers": "analyze examples/tube-settlers.csv --json --failure-limit 1 --planned-cost 7960000"
    " --failure-replacement-cost 905415000 --present-age-limit 2000",
    "wrapper": "analyze examples/wrapper-log.csv --json --group-column component --repair-cost 5 --planned-cost 1",
    "work-orders": "analyze as-saved/work-orders.csv --json --system-column Asset --date-column Opened"
    " --where Type=REPAIR --in-service 2021-01-01 --observed-to 2023-01-01 --repair-cost 400 --planned-cost 900",
    "gaps": "analyze as-saved/settler-gaps.txt --json --times between --end 90000",
}

LIFE = {
    "wrapper": WRAPPER,
    "hplc": "life examples/hplc-lifetimes.csv --json --distribution auto --method mle --order unknown",
    "weibull": f"{WRAPPER} --distribution weibull --policy block --present-policy age --present-age-limit 30",
    "normal": f"{WRAPPER} --distribution normal --policy age --present-policy block --present-age-limit 30",
    "lognormal": f"{LAMP} --distribution lognormal --objective availability {DURATIONS} {LEVELS}",
    "exponential": f"{LAMP} --distribution exponential --objective cost {LIFE_COSTS} {REMOTE}",
    "rank-regression": f"{LAMP} --distribution weibull --method rank-regression --b-lives 5,20 --at-ages 100,300"
    " --mission-time 50 --target-reliability 0.8 --precision 0.1 --standard-errors 2 --order happened",
    "rank-regression-x-on-y": f"{LAMP} --method rank-regression-x-on-y",
    "shape": f"{WRAPPER} --shape 2 --pool",
    "beta": f"{LAMP} --beta 3",
    "repair-times": "life examples/wrapper-log.csv --json --repair-times",
    "repair-table": "life examples/wrapper-repair-times.csv --json --pool",
}

OPTIMIZE = {
    "impeller": f"optimize --json {POWER_LAW} --objective cost --time-unit days {REMOTE}",
    "both-limits": "optimize --json --beta 2 --theta 1000 --repair-cost 1 --planned-cost 5"
    " --failure-replacement-cost 5.4 --present-age-limit 1500 --present-failure-limit 2",
    "fixed-age": f"optimize --json {POWER_LAW} --age-limit 3000 --failure-replacement-cost 1300000",
    "improving": f"optimize --json --beta 0.8 --theta 1000 {IMPELLER_COSTS} --age-now 5000",
    "availability": "optimize --json --beta 2.5 --theta 1000 --failure-limit 1 --objective availability"
    f" --repair-duration 20 {DURATIONS}",
    "block": f"optimize --json {LIVES['weibull']} {LIFE_COSTS} --policy block --present-policy age"
    " --present-age-limit 600 --target-reliability 0.95",
    **{
        name: f"optimize --json {life} {LIFE_COSTS} --policy age --present-policy block --present-age-limit 600"
        for name, life in LIVES.items()
    },
}

SWEEP = {
    "cost-rate": f"sweep {POWER_LAW} {GRID} --metric cost-rate --out -",
    "availability": f"sweep {MODEL} {GRID} --metric availability --repair-duration 20 {DURATIONS} {REMOTE}",
    "expected-failures": f"sweep {MODEL} {GRID} --metric expected-failures --json --out $OUT.csv",
    "cycle-length": f"sweep {MODEL} {GRID} --metric cycle-length --json --out $OUT.arrows",
    "parquet": f"sweep {POWER_LAW} {GRID} --json --out $OUT.parquet --time-unit days",
    "arrow": f"sweep {POWER_LAW} {GRID} --json --out $OUT.arrow --failure-replacement-cost 1300000",
    "block": f"sweep {LIVES['weibull']} {LIFE_COSTS} --ages 700,100,300 --policy block --json --out $OUT.parquet",
    "weibull": f"sweep {LIVES['weibull']} {LIFE_COSTS} --ages 100:900:200 --policy age --out $OUT.feather",
    "exponential": f"sweep {LIVES['exponential']} {LIFE_COSTS} --ages 100:900:200 --policy block --out $OUT.ipc",
    "normal": f"sweep {LIVES['normal']} {LIFE_COSTS} --ages 100:900:200",
    "lognormal": f"sweep {LIVES['lognormal']} {LIFE_COSTS} --ages 100:900:200",
}


def columns(option: str, sheet: str, *left_out: str) -> str:
    """Names each column of a sheet whose headers start with the names of their fields."""
    headers = {header.split()[0]: header for header in rows_of(sheet)[0]}
    return " ".join(f"{option} '{field}={header}'" for field, header in headers.items() if field not in left_out)


PLAN_ONLY = ("labour_cost", "lost_production_cost", "repair_time", "inspection_time")
SHEETS = {
    "rcm/wrapper": f"rcm examples/wrapper-fmea.csv --json --out $OUT.csv {REMOTE}",
    "rcm/evident": f"rcm plant.xlsx --json --sheet fmea --fill-down {columns('--column', 'fmea')}",
    "rcm/hidden": "rcm hidden.csv --json --column hidden=hidden",
    "spares/hplc": f"spares examples/hplc-parts.csv --json --abc value --out $OUT.csv {REMOTE}",
    "spares/wrapper": f"spares examples/wrapper-parts.csv --json {CLASSES} --out $OUT.xlsx",
    "spares/columns": f"spares plant.xlsx --json --sheet parts {STOCK} {columns('--column', 'parts', *PLAN_ONLY)}",
    "plan/wrapper": f"{PLAN} --out $OUT.csv",
    "plan/weibull": f"{PLAN} --distribution weibull --method rank-regression {CLASSES} --target-reliability 0.8",
    "plan/normal": f"{PLAN} --distribution normal --method rank-regression-x-on-y --inspection-period-days 14",
    "plan/lognormal": f"{PLAN} --distribution lognormal --method mle --abc value {LEVELS}",
    "plan/exponential": f"{PLAN} --distribution exponential {REMOTE}",
    "plan/shape": f"{PLAN} --shape 2",
    "plan/beta": f"{PLAN} --beta 3",
    "plan/hplc": "plan --json --log examples/hplc-lifetimes.csv --parts examples/hplc-parts.csv --distribution auto"
    " --order happened",
    "plan/columns": "plan --json --parts plant.xlsx --parts-sheet parts --fmea plant.xlsx --fmea-sheet fmea"
    f" --fmea-fill-down {STOCK} --allowed-unavailability 0.05"
    f" {columns('--parts-column', 'parts')} {columns('--fmea-column', 'fmea')}",
    "plan/hidden": "plan --json --fmea hidden.csv --fmea-column hidden=hidden",
}


def spelling(delimiter: str, prefix: str = "--") -> str:
    separators = f"{prefix}delimiter {delimiter} {prefix}decimal-separator {DECIMAL_SEPARATORS[delimiter]}"
    return f"{separators} {prefix}header-row 1 {prefix}encoding windows-1252"


def readings() -> dict[str, str]:
    """Each way to read a file, through each command that offers it."""
    log = "--system-column Unit --date-column Day --fill-down --where Work=repair --in-service 2021-01-01"
    repairs = "--repair-column 'Spent (minutes)' --repair-unit hours"
    ages = "--layout rows --time-column Reading --event-column State --count-column Alike"
    ages += " --entry-column Joined"
    wide = "as-saved/impellers-wide.csv --layout columns"
    logs = {
        "comma": "--only Site=north --observed-from 2021-02-01 --observed-to 2023-07-01",
        "semicolon": "--hours-per-day 16 --time-unit hours",
        "tab": "--end-column Retired",
        "pipe": "--keep-duplicates",
    }
    lines = {}
    for delimiter in DELIMITERS:
        file = f"log-{delimiter}.txt {spelling(delimiter)} --date-order {DATE_ORDERS[delimiter]}"
        file += f" {log} {logs[delimiter]}"
        parts = f"parts-{delimiter}.txt {STOCK}"
        fmea = f"fmea-{delimiter}.txt"
        lines[f"analyze/{delimiter}"] = f"analyze --json {file} --group-column Part"
        lines[f"life/{delimiter}"] = f"life --json {file} --component-column Part"
        lines[f"read/{delimiter}"] = f"read {file} --group-column Part"
        lines[f"rcm/{delimiter}"] = f"rcm --json {fmea} {spelling(delimiter)} --fill-down"
        lines[f"spares/{delimiter}"] = f"spares --json {parts} {spelling(delimiter)}"
        lines[f"plan/{delimiter}"] = (
            f"plan --json --log {file} --component-column Part {repairs}"
            f" --parts {parts} {spelling(delimiter, '--parts-')}"
            f" --fmea {fmea} {spelling(delimiter, '--fmea-')} --fmea-fill-down"
        )

    for name, command in {"analyze": "analyze --json", "read": "read --as analyze"}.items():
        lines[f"{name}/system-ages"] = f"{command} ages.csv {ages} --times ages --system-column Unit"
        lines[f"{name}/wide-ages"] = f"{command} {wide} --end Kazo=50000"
    lines["analyze/workbook"] = f"analyze --json plant.xlsx --sheet log {log}"

    for name, command in {"life": "life --json", "read": "read --as life", "plan": "plan --json --log"}.items():
        lines[f"{name}/lives"] = f"{command} lives.csv {ages} --order unknown"
        lines[f"{name}/gaps"] = f"{command} as-saved/settler-gaps.txt --times between --order happened"
        lines[f"{name}/wide-lives"] = f"{command} {wide} --times ages"
        lines[f"{name}/intervals"] = f"{command} inspections.csv --lower-column Good --upper-column Bad"
        lines[f"{name}/intervals"] += " --count-column Alike --time-unit days"
        lines[f"{name}/workbook"] = f"{command} plant.xlsx --sheet log {log} --component-column Part"
        lines[f"{name}/workbook"] += " --repair-start-column Began --repair-finish-column Done"
        if name == "plan":
            lines["plan/lives"] += " --use-per-year 4000 --time-unit hours"
        else:
            lines[f"{name}/workbook"] += " --repair-times"
            lines[f"{name}/repairs"] = f"{command} log.csv {log} --repair-times {repairs}"
    return lines


UNITS = ("seconds", "minutes", "hours", "days", "weeks", "months", "years", "cycles", "kilometres", "miles")
READ = {
    "impellers": "read - < examples/impellers.csv",
    "hplc": "read examples/hplc-lifetimes.csv",
    "wrapper": "read examples/wrapper-log.csv",
    "wrapper-as-saved": "read as-saved/wrapper-log.csv",
    **{unit: f"read examples/tube-settlers.csv --time-unit {unit}" for unit in UNITS},
}

# Only their exit codes are compared, since they print text for people.
TEXT = {
    "bare": "",
    "version": "--version",
    "help": "--help",
    "h": "analyze -h",
    "question-mark": "life -?",
    "analyze": f"analyze examples/impellers.csv {IMPELLER_COSTS}",
}

# The release ends these with exit code 2, and all the others with 0.
REFUSED = {
    "command": "no-such-command",
    "option": f"{IMPELLERS} --no-such-option",
    "word": f"{IMPELLERS} --model no-such-model",
    "file": "analyze no-such-file.csv --json",
    "column": f"{IMPELLERS} --time-column no-such-column",
    "cost": "optimize --json --beta 2 --theta 1000 --repair-cost -1 --planned-cost 5",
    "repair-cost-of-a-life": f"{WRAPPER} --repair-cost 1",
    "json-without-out": f"sweep {POWER_LAW} {GRID} --json",
}


def named(group: str, lines: dict[str, str]) -> dict[str, str]:
    return {f"{group}/{name}": line for name, line in lines.items()}


EXAMPLES = {
    **named("analyze", ANALYZE),
    **named("life", LIFE),
    **named("optimize", OPTIMIZE),
    **named("sweep", SWEEP),
    **named("read", READ),
    **named("text", TEXT),
    **named("refused", REFUSED),
    **SHEETS,
    **readings(),
}
