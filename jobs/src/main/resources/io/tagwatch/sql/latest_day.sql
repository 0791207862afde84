-- The last periods that hold a day of data together, so that an export which ends at 02:00 still
-- reports on yesterday.
WITH periods AS (
  SELECT DISTINCT start_ts, end_ts FROM health_opinions WHERE start_ts < now() + INTERVAL 1 YEAR),

-- A sample stands for the time to the next one, so hourly data that end at 23:00 fill their day.
extent AS (
  SELECT last_ts, timestamp_micros(unix_micros(last_ts) + coalesce(cadence, 0)) AS filled_ts
  FROM (SELECT max(last_ts) AS last_ts FROM signals WHERE last_ts < now() + INTERVAL 1 YEAR)
  CROSS JOIN (
    SELECT max_by(cadence, end_ts) AS cadence
    FROM (SELECT end_ts,
                 min((unix_micros(end_ts) - unix_micros(start_ts)) DIV (samples + bad_samples)) AS cadence
          FROM signal_statistics
          WHERE samples + bad_samples > 0
            AND end_ts <= (SELECT max(start_ts) FROM periods)
          GROUP BY end_ts))),

-- Many exports include their closing midnight. That one sample is too little to judge a period by.
begun AS (
  SELECT start_ts, end_ts, last_ts, filled_ts, lag(end_ts) OVER (ORDER BY start_ts) AS previous_end,
         least(filled_ts, max(end_ts) OVER ()) AS reach
  FROM periods CROSS JOIN extent
  WHERE NOT coalesce(start_ts = last_ts AND filled_ts > last_ts AND filled_ts < end_ts, false))

-- Half an hour short of a day is a day, and so is a full period of 23 hours, when clocks go forward.
SELECT max(start_ts) FILTER (
         WHERE start_ts <= reach - INTERVAL '23:30' HOUR TO MINUTE
            OR start_ts <= end_ts - INTERVAL 23 HOURS AND end_ts <= reach + INTERVAL 30 MINUTES
            OR previous_end IS DISTINCT FROM start_ts) AS start_ts,
       max(end_ts) AS end_ts,
       least(max(last_ts), max(end_ts)) AS last_ts
FROM begun
