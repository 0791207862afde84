-- Each signal's worst period of the latest day. The few samples of a period that has just begun must
-- not outweigh a healthy day, so unknown counts least.
SELECT signal, description, asset, unit, worst.state, worst.reasons, worst.disbelief,
       worst.start_ts, worst.end_ts, day_start, day_end, least(last_ts, day_last) AS last_ts,
       latest.state = 'unknown' AND latest.reasons RLIKE '(^|; )out of service for ' AS out_of_service,
       latest.reasons RLIKE 'since [0-9]+ [A-Za-z]+ [0-9]+(, and nothing tells which is wrong)?, accepted'
         AS accepted
FROM (SELECT node AS signal, day_start, day_end, day_last,
             max(struct(array_position(array('unknown', 'healthy', 'suspect', 'faulty'), state) AS weight,
                        start_ts, end_ts, state, coalesce(reasons, '') AS reasons, disbelief)) AS worst,
             max(struct(start_ts, state, coalesce(reasons, '') AS reasons)) AS latest
      FROM health_opinions
      JOIN latest_day AS today (day_start, day_end, day_last) ON start_ts >= day_start AND start_ts < day_end
      WHERE node_type = 'signal'
      GROUP BY node, day_start, day_end, day_last)
LEFT JOIN signals USING (signal)
