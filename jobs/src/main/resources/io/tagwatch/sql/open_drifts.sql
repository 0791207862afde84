-- The drifts that were known and not over at the end of the latest day. Peers are judged by UTC day.
WITH lasting AS (
  SELECT drifts.*, tolerance, unit, today.start_ts AS day_start, today.end_ts AS day_end
  FROM drifts LEFT JOIN signals USING (signal) CROSS JOIN latest_day today
  WHERE ceil(unix_micros(detected_ts) / 86400e6) <= ceil(unix_micros(today.end_ts) / 86400e6)
    AND (provisional OR drifts.end_ts >= today.end_ts)),

days AS (
  SELECT d.*, r.end_ts AS compared_ts, residual, unix_seconds(r.start_ts) / 86400e0 AS day_number,
         row_number() OVER (PARTITION BY d.signal, d.start_ts ORDER BY r.start_ts DESC) AS age
  FROM lasting d
  LEFT JOIN (SELECT * FROM residuals WHERE signal IN (SELECT signal FROM drifts)) r
    ON r.signal = d.signal AND r.end_ts > d.start_ts AND r.start_ts < day_end),

-- As in the peer test, a size is the median of three days and a trend that of a week. The day of a
-- jump is half on each side of it, and is left out of the trend.
fitted AS (
  SELECT signal, kind, start_ts, gain, peers, attributed, tolerance, unit, rate_per_day,
         max(compared_ts) AS compared_ts,
         coalesce(IF(provisional AND end_ts <= day_end + INTERVAL 1 SECOND, deviation, NULL),
                  percentile(residual, 0.5) FILTER (WHERE age <= 3), deviation) AS deviation,
         min(compared_ts) FILTER (WHERE abs(residual) > tolerance) - INTERVAL 12 HOURS AS passed_ts,
         max(abs(residual)) FILTER (WHERE compared_ts <= detected_ts) AS at_detection,
         max(abs(residual)) FILTER (WHERE compared_ts <= day_start) AS peak_before,
         max(abs(residual)) AS peak,
         count(in_trend) AS points,
         regr_slope(in_trend, day_number) AS slope,
         sqrt(try_divide(
           (1 - least(1, regr_r2(in_trend, day_number))) * regr_syy(in_trend, day_number),
           (count(in_trend) - 2) * regr_sxx(in_trend, day_number))) AS slope_error
  FROM (SELECT *, IF(age <= 7 AND compared_ts >= start_ts + INTERVAL 24 HOURS, residual, NULL) AS in_trend
        FROM days)
  GROUP BY signal, kind, start_ts, detected_ts, end_ts, deviation, rate_per_day, gain, peers,
           attributed, provisional, tolerance, unit, day_start, day_end),

-- The rate fitted to the whole rise stands unless the last week refutes it. Three standard errors is
-- about the 95% point of Student's t for five to seven days.
rated AS (
  SELECT *,
         CASE WHEN kind = 'gain' THEN NULL
              WHEN points < 5 OR abs(slope - rate_per_day) <= 3 * slope_error THEN rate_per_day
              WHEN abs(slope) > 3 * slope_error THEN slope
              ELSE 0 END AS rate
  FROM fitted),

-- No straight line is believed for over a year.
forecast AS (
  SELECT *,
         CASE WHEN NOT attributed THEN NULL
              WHEN abs(deviation) > tolerance THEN coalesce(passed_ts, compared_ts, start_ts)
              WHEN rate * deviation > 0 AND tolerance - abs(deviation) < 365 * abs(rate)
                THEN timestamp_seconds(unix_seconds(compared_ts)
                       + CAST(86400 * (tolerance - abs(deviation)) / abs(rate) AS BIGINT))
         END AS tolerance_ts,
         concat_ws(' ', format_number(abs(rate),
           CAST(greatest(0, least(9, 1 - floor(log10(abs(rate))))) AS INT)), unit, 'a day') AS pace,
         concat_ws(' ', 'its tolerance of', format_number(tolerance, '#,##0.#########'), unit) AS bound
  FROM rated)

-- As for an accepted deviation, twice the size is a worse fault.
SELECT signal, kind, start_ts, deviation, rate AS rate_per_day, gain, peers, attributed, tolerance_ts,
       coalesce(floor(log2(try_divide(peak, at_detection)))
                  > greatest(0, floor(log2(try_divide(peak_before, at_detection)))), false) AS doubled,
       concat_ws(' ',
         CASE WHEN kind = 'gain' THEN NULL
              WHEN rate * deviation > 0 THEN 'Growing by ' || pace || '.'
              WHEN rate * deviation < 0 THEN 'Moving back by ' || pace || '.'
              ELSE 'Not growing.' END,
         CASE WHEN NOT attributed THEN 'Either side may be wrong.'
              WHEN tolerance IS NULL THEN 'No tolerance is set.'
              WHEN abs(deviation) > tolerance
                THEN 'Beyond ' || bound || ', first on ' || date_format(tolerance_ts, 'd MMM y') || '.'
              WHEN tolerance_ts IS NOT NULL
                THEN 'Passes ' || bound || ' about ' || date_format(tolerance_ts, 'd MMM y') || '.'
              WHEN rate * deviation > 0 THEN 'Within ' || bound || ' for over a year.'
              ELSE 'Within ' || bound || '.' END) AS outlook
FROM forecast
