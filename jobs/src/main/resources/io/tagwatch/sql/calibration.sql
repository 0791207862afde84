-- A sensor is covered if two models could tell on one of the last 14 days, after which the peer test
-- also gives up a drift that it cannot see. A size is the median of three days, as there.
WITH compared AS (
  SELECT signal, max(r.end_ts) AS compared_ts, max_by(band, r.end_ts) AS band,
         max(witnesses) FILTER (WHERE r.end_ts > today.end_ts - INTERVAL 14 DAYS) AS witnesses,
         coalesce(percentile(residual, 0.5) FILTER (WHERE r.end_ts > today.end_ts - INTERVAL 3 DAYS),
                  max_by(residual, r.end_ts)) AS residual
  FROM residuals r CROSS JOIN latest_day today
  WHERE r.start_ts < today.end_ts
  GROUP BY signal),

predictors AS (
  SELECT signal, sort_array(collect_set(peer)) AS peers
  FROM peers p CROSS JOIN latest_day today
  WHERE by_level AND p.start_ts < today.end_ts AND p.end_ts > today.end_ts - INTERVAL 14 DAYS
  GROUP BY signal),

-- A disagreement has one row in drifts, but concerns both sides.
disputed AS (
  SELECT peer AS signal, min(signal) AS other, min(start_ts) AS start_ts
  FROM open_drifts LATERAL VIEW explode(peers) AS peer
  WHERE NOT attributed
  GROUP BY peer),

judged AS (
  SELECT signal, h.description, h.asset, h.unit, tolerance, first_ts, day_end, reasons, compared_ts, band,
         witnesses, other, d.rate_per_day, d.tolerance_ts,
         coalesce('Swings ' || format_number(gain, 2) || ' times as far as predicted. ', '')
           || d.outlook AS outlook,
         coalesce(witnesses >= 2 OR attributed, false) AS covered,
         coalesce(d.deviation, IF(witnesses >= 2, residual, NULL)) AS deviation,
         coalesce(d.peers, IF(witnesses >= 2 OR other IS NULL, p.peers, array(other))) AS peers,
         coalesce(d.start_ts, IF(witnesses >= 2, NULL, x.start_ts)) AS since,
         CASE WHEN out_of_service THEN 'out_of_service'
              WHEN accepted THEN 'accepted'
              WHEN attributed AND abs(d.deviation) > tolerance THEN 'beyond_tolerance'
              WHEN attributed THEN 'drifting'
              WHEN NOT attributed THEN 'disagreeing'
              WHEN witnesses >= 2 THEN 'agreeing'
              WHEN other IS NOT NULL THEN 'disagreeing'
              ELSE 'not_covered' END AS status
  FROM day_health h
  LEFT JOIN signals USING (signal)
  LEFT JOIN compared USING (signal)
  LEFT JOIN predictors p USING (signal)
  LEFT JOIN open_drifts d USING (signal)
  LEFT JOIN disputed x USING (signal))

SELECT row_number() OVER (
         ORDER BY array_position(array('beyond_tolerance', 'drifting', 'disagreeing', 'accepted',
                                       'agreeing', 'out_of_service', 'not_covered'), status),
                  try_divide(abs(deviation), coalesce(tolerance, band)) DESC, signal) AS rank,
       signal, description, asset, status, covered, deviation, unit, band, tolerance,
       rate_per_day, since, tolerance_ts, compared_ts, peers,
       CASE WHEN status = 'out_of_service' THEN 'Out of service, and not judged.'
            WHEN status = 'accepted' THEN concat_ws(' ', outlook,
              'A' || nullif(regexp_extract(reasons, '(?s)(?:[0-9]|wrong), a(ccepted.*)'), ''))
            WHEN NOT covered AND outlook IS NOT NULL
              THEN 'Disagrees with ' || array_join(peers, ' and ') || '. ' || outlook
            WHEN outlook IS NOT NULL THEN outlook
            WHEN status = 'disagreeing' THEN 'Disagrees with ' || other || '. Either side may be wrong.'
            WHEN covered AND abs(deviation) > band
              THEN 'Outside its band, but not yet for long enough or by enough peers to be a drift.'
            WHEN covered AND band > tolerance THEN 'No drift, but its band is wider than its tolerance.'
            WHEN covered THEN 'No drift.'
            WHEN witnesses = 1 THEN 'It has one model, which can show a disagreement but not who is wrong.'
            WHEN compared_ts IS NOT NULL THEN 'No model could tell since ' || date_format(compared_ts, 'd MMM y') || '.'
            WHEN reasons RLIKE '^(has always read|no data|bad data)' THEN 'It has no live reading: ' || reasons || '.'
            -- The first reference takes 21 days.
            WHEN first_ts > day_end - INTERVAL 21 DAYS
              THEN 'It has under three weeks of history.'
            ELSE 'No other signals predict it well enough.' END AS outlook
FROM judged
