SELECT signal, description, asset, kind, start_ts, end_ts,
       (unix_micros(end_ts) - unix_micros(start_ts)) / 3.6e9 AS hours, detail
FROM data_faults JOIN signals USING (signal)
WHERE last_ts IS NULL OR end_ts >= last_ts
