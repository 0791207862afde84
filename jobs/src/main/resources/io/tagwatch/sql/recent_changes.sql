SELECT signal, description, asset, ts, end_ts, kind, value_before, value_after, unit,
       score, origin, provisional, state_before, state_after, confidence, operation
FROM change_points LEFT JOIN signals USING (signal)
WHERE ts > (SELECT max(last_ts) - INTERVAL 24 HOURS FROM signals
            WHERE last_ts < now() + INTERVAL 1 YEAR)
