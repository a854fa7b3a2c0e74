import type { Case } from "../Case.ts"
import { evaluating } from "../evaluating.ts"

export const cases: Record<string, Case> = {
  calendarFields: evaluating({
    zone: "America/New_York",
    columns: "d DATE, t TIME, ts TIMESTAMP(9), z TIMESTAMP_LTZ(3)",
    rows: [
      '{"d":"2024-02-29","t":"13:04:05","ts":"2024-12-30 13:04:05.123456789","z":"2024-01-01 03:04:05.678Z"}',
      '{"d":"2021-01-03","t":"00:00:00","ts":"2000-01-01 00:00:00","z":"2024-07-07 04:00:00Z"}',
      '{"d":"1969-12-31","t":"23:59:59","ts":"1999-12-31 23:59:58.5","z":"1999-12-31 23:59:58.5Z"}',
      "{}"
    ],
    expressions: `EXTRACT(MILLENNIUM FROM ts); EXTRACT(CENTURY FROM ts); EXTRACT(DECADE FROM ts);
      EXTRACT(YEAR FROM ts); EXTRACT(ISOYEAR FROM ts); EXTRACT(QUARTER FROM ts); EXTRACT(MONTH FROM ts);
      EXTRACT(WEEK FROM ts); EXTRACT(DAY FROM ts); EXTRACT(DOY FROM ts); EXTRACT(DOW FROM ts);
      EXTRACT(ISODOW FROM ts); EXTRACT(HOUR FROM ts); EXTRACT(MINUTE FROM ts); EXTRACT(SECOND FROM ts);
      EXTRACT(MILLISECOND FROM ts); EXTRACT(MICROSECOND FROM ts); EXTRACT(NANOSECOND FROM ts);
      EXTRACT(EPOCH FROM ts); EXTRACT(EPOCH FROM d); EXTRACT(EPOCH FROM z); EXTRACT(HOUR FROM d);
      EXTRACT(DOW FROM d); EXTRACT(ISOYEAR FROM d); EXTRACT(YEAR FROM z); EXTRACT(HOUR FROM z);
      EXTRACT(DOW FROM z); EXTRACT(MILLISECOND FROM z); EXTRACT(MINUTE FROM t); EXTRACT(MILLISECOND FROM t);
      EXTRACT(MILLISECOND FROM TIMESTAMP '2024-01-01 00:00:07.250'); YEAR(d); QUARTER(d); MONTH(d); WEEK(d);
      DAYOFYEAR(d); DAYOFMONTH(d); DAYOFWEEK(d); HOUR(t); MINUTE(ts); SECOND(z)`,
    differences: [
      {
        documented: "Flink shifts it by the zone's offset",
        values: { "EXTRACT(EPOCH FROM z)": ["1704078245", "1720324800", "946684798", null] }
      }
    ]
  }),
  timeRounding: evaluating({
    zone: "America/New_York",
    columns: "d DATE, t TIME, ts TIMESTAMP(3), z TIMESTAMP_LTZ(3), n TIMESTAMP(6)",
    rows: [
      '{"d":"2024-02-29","t":"13:04:05","ts":"2024-05-15 13:04:05.678","z":"2024-01-01 03:04:05.678Z","n":"2024-05-15 13:04:05.678901"}',
      '{"d":"2023-01-01","t":"00:00:00","ts":"2023-01-01 00:00:00","z":"2024-07-01 04:00:00Z","n":"2023-01-01 00:00:00.000001"}',
      '{"d":"1969-12-31","t":"22:59:59","ts":"2024-09-01 10:00:00","z":"2024-03-10 12:00:00Z"}',
      "{}"
    ],
    expressions: `FLOOR(ts TO YEAR); FLOOR(ts TO QUARTER); FLOOR(ts TO MONTH); FLOOR(ts TO WEEK);
      FLOOR(ts TO DAY); FLOOR(ts TO HOUR); FLOOR(ts TO MINUTE); FLOOR(ts TO SECOND); FLOOR(n TO MILLISECOND);
      FLOOR(ts TO DECADE); FLOOR(ts TO CENTURY); FLOOR(ts TO MILLENNIUM); CEIL(ts TO YEAR); CEIL(ts TO QUARTER);
      CEIL(ts TO MONTH); CEIL(ts TO WEEK); CEIL(ts TO DAY); CEIL(ts TO HOUR); CEIL(ts TO SECOND);
      CEIL(n TO SECOND); CEIL(ts TO DECADE); CEIL(ts TO CENTURY); FLOOR(d TO YEAR); FLOOR(d TO MONTH);
      FLOOR(d TO WEEK); FLOOR(d TO DAY); CEIL(d TO MONTH); CEIL(d TO WEEK); CEIL(d TO YEAR); FLOOR(t TO HOUR);
      CEIL(t TO MINUTE); FLOOR(z TO DAY); FLOOR(z TO MONTH); FLOOR(z TO WEEK); CEIL(z TO DAY); CEIL(z TO HOUR);
      CEIL(z TO MONTH)`,
    differences: [
      {
        documented: "CEIL never gives an earlier time",
        values: {
          "CEIL(ts TO MONTH)": ["2024-06-01 00:00:00", "2023-01-01 00:00:00", "2024-10-01 00:00:00", null],
          "CEIL(ts TO WEEK)": ["2024-05-19 00:00:00", "2023-01-01 00:00:00", "2024-09-08 00:00:00", null],
          "CEIL(n TO SECOND)": ["2024-05-15 13:04:06", "2023-01-01 00:00:01", null, null]
        }
      },
      {
        documented: "an hour off",
        values: {
          "FLOOR(z TO DAY)": ["2023-12-31 05:00:00", "2024-07-01 04:00:00", "2024-03-10 05:00:00", null],
          "FLOOR(z TO MONTH)": ["2023-12-01 05:00:00", "2024-07-01 04:00:00", "2024-03-01 05:00:00", null],
          "FLOOR(z TO WEEK)": ["2023-12-31 05:00:00", "2024-06-30 04:00:00", "2024-03-10 05:00:00", null]
        }
      }
    ]
  }),
  before1970: evaluating({
    columns: "ts TIMESTAMP(3)",
    rows: ['{"ts":"1969-12-31 23:59:58.5"}'],
    expressions: `CAST(ts AS STRING); CAST(ts AS DATE); CAST(ts AS TIMESTAMP(0)); YEAR(ts); SECOND(ts);
      FLOOR(ts TO DAY); DATE_FORMAT(ts, 'yyyy-MM-dd HH:mm:ss.SSS'); ts + INTERVAL '1' MONTH`,
    differences: [
      {
        documented: "Times before 1970",
        values: {
          "CAST(ts AS DATE)": ["1969-12-31"],
          "CAST(ts AS TIMESTAMP(0))": ["1969-12-31 23:59:58"],
          "YEAR(ts)": ["1969"],
          "SECOND(ts)": ["58"]
        }
      }
    ]
  }),
  intervals: evaluating({
    zone: "Europe/Berlin",
    columns: "d DATE, t TIME, ts TIMESTAMP(3), u TIMESTAMP(3), z TIMESTAMP_LTZ(3), n INT",
    rows: [
      '{"d":"2024-01-31","t":"23:30:00","ts":"2024-01-31 10:00:00.5","u":"2024-02-29 10:00:00.5","z":"2024-03-30 12:00:00Z","n":1}',
      '{"d":"2024-02-29","t":"00:10:00","ts":"2024-03-31 00:00:00","u":"2023-02-28 23:59:59","z":"2024-01-31 23:30:00Z","n":-13}',
      "{}"
    ],
    expressions: `d + INTERVAL '1' MONTH; d - INTERVAL '1' YEAR; d + INTERVAL '2' DAY;
      d + INTERVAL '25' HOUR; d - INTERVAL '1' HOUR; t + INTERVAL '45' MINUTE; t - INTERVAL '1' HOUR;
      ts + INTERVAL '1 12:30' DAY TO MINUTE; ts - INTERVAL '1-1' YEAR TO MONTH; ts + INTERVAL '0.25' SECOND;
      INTERVAL '1' DAY + ts; ts + INTERVAL '1' DAY * n; ts + n * INTERVAL '1' MONTH; z + INTERVAL '1' DAY;
      z + INTERVAL '1' MONTH; ts + INTERVAL -'1' DAY; ts + INTERVAL '2' DAYS;
      CAST(INTERVAL '1 2:03:04.5' DAY TO SECOND AS STRING); CAST(INTERVAL '-14' MONTH AS STRING);
      INTERVAL '1' HOUR + INTERVAL '30' MINUTE; INTERVAL '1' YEAR - INTERVAL '1' MONTH; INTERVAL '1' HOUR * n;
      -INTERVAL '1' DAY; INTERVAL '1' DAY > INTERVAL '23' HOUR; CAST(INTERVAL '1' MINUTE AS BIGINT);
      CAST(INTERVAL '1' YEAR AS INT); EXTRACT(HOUR FROM INTERVAL '1 02' DAY TO HOUR);
      EXTRACT(MONTH FROM INTERVAL '14' MONTH); TIMESTAMPADD(MONTH, n, ts); TIMESTAMPADD(WEEK, n, d);
      TIMESTAMPADD(HOUR, n, d); TIMESTAMPADD(QUARTER, n, d); TIMESTAMPADD(MINUTE, n, t);
      TIMESTAMPADD(SECOND, n, ts); TIMESTAMPADD(DAY, n, z); TIMESTAMPADD(YEAR, 1, d); TIMESTAMPDIFF(YEAR, ts, u);
      TIMESTAMPDIFF(QUARTER, ts, u); TIMESTAMPDIFF(MONTH, ts, u); TIMESTAMPDIFF(MONTH, u, ts);
      TIMESTAMPDIFF(WEEK, ts, u); TIMESTAMPDIFF(DAY, ts, u); TIMESTAMPDIFF(HOUR, ts, u);
      TIMESTAMPDIFF(MINUTE, ts, u); TIMESTAMPDIFF(SECOND, ts, u); TIMESTAMPDIFF(DAY, d, u);
      TIMESTAMPDIFF(MONTH, d, DATE '2024-04-30'); TIMESTAMPDIFF(MONTH, z, z + INTERVAL '743' HOUR(3));
      TIMESTAMPDIFF(MONTH, z, z + INTERVAL '30' DAY); TIMESTAMPADD(MONTH, n, z);
      TIMESTAMPDIFF(HOUR, z, z + INTERVAL '1' DAY)`,
    differences: [
      {
        documented: "always counts milliseconds or months",
        values: {
          "CAST(INTERVAL '1' MINUTE AS BIGINT)": ["60000", "60000", "60000"],
          "CAST(INTERVAL '1' YEAR AS INT)": ["12", "12", "12"]
        }
      }
    ]
  }),
  datePatterns: evaluating({
    zone: "Asia/Kolkata",
    columns: "ts TIMESTAMP(6), z TIMESTAMP_LTZ(3), s STRING, e BIGINT",
    rows: [
      '{"ts":"2024-12-30 13:04:05.123456","z":"2024-01-01 20:00:00.5Z","s":"29/02/2024 13:04","e":1700000000}',
      '{"ts":"2021-01-03 00:00:00","z":"1970-01-01 00:00:00Z","s":"01/12/1969 00:00","e":-1}',
      '{"s":"soon","e":0}',
      "{}"
    ],
    expressions: `DATE_FORMAT(ts, 'yyyy-MM-dd''T''HH:mm:ss.SSS'); DATE_FORMAT(ts, 'yy M d H m s S');
      DATE_FORMAT(ts, 'EEE EEEE MMM MMMM'); DATE_FORMAT(ts, 'hh h a K k'); DATE_FORMAT(ts, 'D Q w YYYY u');
      DATE_FORMAT(ts, 'SSSSSS'); DATE_FORMAT(z, 'yyyy-MM-dd HH:mm:ss.SSS');
      DATE_FORMAT('2024-01-31 10:00:00', 'yyyyMMdd'); FROM_UNIXTIME(e); FROM_UNIXTIME(e, 'dd MMM yy hh:mm a');
      FROM_UNIXTIME(e, 'HH:mm:ss.SSS XXX'); FROM_UNIXTIME(e, 'u'); TO_TIMESTAMP(s, 'dd/MM/yyyy HH:mm');
      TO_DATE(s, 'dd/MM/yyyy'); UNIX_TIMESTAMP(s, 'dd/MM/yyyy HH:mm');
      UNIX_TIMESTAMP('2024-01-01 00:00:00 +0100', 'yyyy-MM-dd HH:mm:ss Z'); TO_TIMESTAMP('20240131', 'yyyyMMdd');
      TO_TIMESTAMP('2024-01-31 10:00:00.123456', 'yyyy-MM-dd HH:mm:ss.SSSSSS');
      TO_TIMESTAMP('2024-01-31T10:00:00Z', 'yyyy-MM-dd''T''HH:mm:ssX');
      TO_TIMESTAMP('Jan 5 2024 03:00 PM', 'MMM d yyyy hh:mm a'); TO_TIMESTAMP_LTZ(e, 0); TO_TIMESTAMP_LTZ(e, 3);
      TO_TIMESTAMP_LTZ(e + 0.25, 0); TO_TIMESTAMP_LTZ(e * 1.5e0, 0); TO_TIMESTAMP_LTZ(e * 1000000, 0);
      CONVERT_TZ(FROM_UNIXTIME(e), 'UTC', 'America/Los_Angeles');
      CONVERT_TZ('2024-01-31 10:00:00', 'GMT+02:00', 'UTC'); CONVERT_TZ(s, 'UTC', 'Asia/Tokyo'); NOW() > z;
      CURRENT_TIMESTAMP > z; CURRENT_ROW_TIMESTAMP() > z; LOCALTIMESTAMP > ts; CURRENT_DATE > DATE '2020-01-01';
      CURRENT_TIME IS NULL; LOCALTIME IS NULL; UNIX_TIMESTAMP() > e`,
    differences: [
      { documented: "`u` is always the year", values: { "FROM_UNIXTIME(e, 'u')": ["2023", "1970", "1970", null] } },
      {
        documented: "TO_DATE gives NULL",
        values: { "TO_DATE(s, 'dd/MM/yyyy')": ["2024-02-29", "1969-12-01", null, null] }
      },
      {
        documented: "keeps the fraction of a DECIMAL",
        values: {
          "TO_TIMESTAMP_LTZ(e + 0.25, 0)": [
            "2023-11-14 22:13:20.25",
            "1969-12-31 23:59:59.25",
            "1970-01-01 00:00:00.25",
            null
          ]
        }
      }
    ]
  }),
  optionalSections: evaluating({
    zone: "Asia/Kolkata",
    columns: "ts TIMESTAMP(3), z TIMESTAMP_LTZ(3), s STRING, e BIGINT",
    rows: [
      '{"ts":"2024-12-30 13:04:05.120","z":"2024-01-01 20:00:00.5Z","s":"29/02/2024 13:04:05.678","e":1700000000}',
      '{"ts":"2021-01-03 00:00:00","s":"29/02/2024 13:04"}',
      '{"s":"29/02/2024"}',
      '{"s":"29/02/2024 13"}',
      '{"s":"29/02/2024[ 13:04]"}'
    ],
    expressions: `DATE_FORMAT(ts, 'yyyy-MM-dd[ HH:mm[:ss]]'); DATE_FORMAT(ts, 'HH[:mm XXX]'); DATE_FORMAT(ts, 'HH[:mm[ Z]]');
      DATE_FORMAT(ts, '''[''HH[:mm'); DATE_FORMAT(z, 'HH:mm[:ss][XXX]'); DATE_FORMAT('2024-01-31 10:00:00', 'yyyy[-MM]');
      FROM_UNIXTIME(e, 'yyyy[-MM]'); TO_TIMESTAMP(s, 'dd/MM/yyyy[ HH:mm[:ss[.SSS]]]');
      TO_TIMESTAMP(s, '[yyyy.MM.dd][dd/MM/yyyy][ HH][:mm]'); TO_TIMESTAMP('202402291304', 'yyyyMMdd[HHmm][ss]');
      TO_DATE('[29/02/2024]', '[dd/MM/yyyy]'); UNIX_TIMESTAMP(s, 'dd/MM/yyyy[ HH:mm]')`,
    differences: [
      {
        documented: "Digits that run on into an optional section",
        values: { "TO_TIMESTAMP('202402291304', 'yyyyMMdd[HHmm][ss]')": Array(5).fill("2024-02-29 13:04:00") }
      }
    ]
  }),
  shortTimestampText: evaluating({
    columns: "s STRING",
    rows: [
      '{"s":"2024-02-29"}',
      '{"s":"2024-02-29 13:04:05"}',
      '{"s":"2024-02-29T13:04:05"}',
      '{"s":"2024-02-29 13:04"}',
      '{"s":"2024-02-29 13:04:05 or so"}'
    ],
    expressions:
      "DATE_FORMAT(s, 'dd.MM.yyyy'); UNIX_TIMESTAMP(s); TO_TIMESTAMP(s, 'dd/MM/yyyy'); CONVERT_TZ(s, 'UTC', 'UTC')",
    differences: [
      {
        documented: "A date alone is read as its midnight",
        values: { "DATE_FORMAT(s, 'dd.MM.yyyy')": [...Array(4).fill("29.02.2024"), null] }
      },
      {
        documented: "may have a `T` before the time",
        values: {
          "TO_TIMESTAMP(s, 'dd/MM/yyyy')": [
            "2024-02-29 00:00:00",
            "2024-02-29 13:04:05",
            "2024-02-29 13:04:05",
            "2024-02-29 13:04:00",
            null
          ]
        }
      }
    ]
  })
}
