"""Writes three local times as Parquet, in each way that a zone is stored. Needs pyarrow."""
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.parquet as pq

TIMES = [datetime(2018, 1, 1), datetime(2018, 7, 1), datetime(2018, 7, 31, 23, 30)]
BERLIN = ZoneInfo("Europe/Berlin")


def write(name, zone, **options):
    table = pa.table({"period": [time.replace(tzinfo=zone) for time in TIMES]})
    pq.write_table(table, f"time-{name}.parquet", **options)


write("berlin", BERLIN)
write("berlin-int96", BERLIN, use_deprecated_int96_timestamps=True)
write("new-york", ZoneInfo("America/New_York"))
write("offset", timezone(timedelta(hours=5, minutes=30)))
write("naive", None)
write("no-zone", BERLIN, store_schema=False)
