-- An outage holds its signals until most are back, and then for as long as five are not. Fewer are
-- one measurement with its spares, as for any incident.
WITH silenced AS (
  SELECT incident_id, signal, since, until, incident_start >= day_start AS began_today
  FROM (SELECT incident_id, signal, min(f.start_ts) AS since, max(f.end_ts) AS until,
               max(i.start_ts) AS incident_start, max(i.end_ts) AS incident_end,
               max(today.start_ts) AS day_start, count(*) OVER (PARTITION BY incident_id) AS signals
        FROM data_faults f JOIN incidents i USING (incident_id)
        JOIN latest_day today ON f.end_ts > today.start_ts AND f.start_ts < today.end_ts
        GROUP BY incident_id, signal)
  WHERE incident_end > day_start OR signals >= 5),

-- Five signals that began to lose data alike in one period are one job too, though no incident.
problems AS (
  SELECT CASE WHEN s.signal IS NOT NULL THEN s.incident_id
              WHEN kind IN ('no_data', 'bad_quality', 'dropout')
                AND count(*) OVER (PARTITION BY s.incident_id, kind, period_ts) >= 5
                THEN kind || '-' || unix_seconds(period_ts)
              ELSE p.signal END AS item,
         coalesce(p.signal, s.signal) AS signal,
         IF(s.signal IS NULL, kind, 'outage') AS kind,
         coalesce(is_new OR began_today, false) AS is_new,
         coalesce(s.since, p.since) AS since,
         s.signal IS NOT NULL OR since_is_exact AS since_is_exact,
         coalesce(s.until, p.until) AS until,
         IF(s.signal IS NULL, problem, 'Outage') AS problem,
         amount, coalesce(size, 'no usable data') AS size, evidence, action, peers
  FROM sensor_problems p
  FULL JOIN silenced s
    ON s.signal = p.signal AND s.incident_id = IF(kind IN ('no_data', 'bad_quality'), p.incident_id, NULL)),

-- Over three process incidents in a day are the routine of the plant, and the largest stands for them.
trips AS (
  SELECT incident_id, in_day
  FROM (SELECT incident_id, count(*) OVER () AS in_day,
               row_number() OVER (ORDER BY signals DESC, i.start_ts) AS place
        FROM incidents i JOIN latest_day today ON i.start_ts >= today.start_ts AND i.start_ts < today.end_ts
        WHERE kind = 'process')
  WHERE in_day <= 3 OR place = 1),

-- Each signal's first change in a process incident, and its top step or ramp of its own.
moved AS (
  SELECT c.incident_id, signal, count(*) AS changes, max(in_day) AS in_day,
         min(struct(IF(c.incident_id IS NULL, -score, 0) AS weight, ts, c.kind, value_before, value_after,
                    state_before, state_after)) AS top
  FROM change_points c JOIN latest_day today ON ts >= today.start_ts AND ts < today.end_ts
  LEFT JOIN trips ON trips.incident_id = c.incident_id
  WHERE in_day IS NOT NULL
     OR origin = 'own' AND c.kind <> 'noise' AND operation IS NULL
       AND state_before IS NULL AND state_after IS NULL
  GROUP BY c.incident_id, signal),

-- The ends of a change show two digits of its size, and are rounded half up as in the report.
moves AS (
  SELECT coalesce(incident_id, signal) AS item, signal,
         IF(incident_id IS NULL, 'own_change', 'process') AS kind, true AS is_new,
         top.ts AS since, true AS since_is_exact, NULL AS until,
         IF(incident_id IS NULL, 'Moved on its own', 'Process event') AS problem,
         top.value_after - top.value_before AS amount,
         concat_ws(' ', top.kind, 'from', coalesce(top.state_before, ends[0]),
           'to', coalesce(top.state_after, concat_ws(' ', ends[1], unit))) AS size,
         IF(incident_id IS NULL,
            'Related signals that would have shown it stayed still.'
              || IF(changes > 1, ' It is the largest of ' || changes || ' such changes.', ''),
            'They moved together, so it is the process and not the instruments.'
              || IF(in_day > 3, ' It is the largest of ' || in_day || ' such events.', '')) AS evidence,
         IF(incident_id IS NULL,
            'Ask whether it was worked on. If not, check its calibration.',
            'Hold it against the shift log, starting from the signal that moved first.') AS action,
         NULL AS peers
  FROM (SELECT *, transform(array(top.value_before, top.value_after), x -> format_number(x * (1 + 1e-14),
                    CAST(greatest(0, least(9, 1 - floor(log10(abs(top.value_after - top.value_before))))) AS INT)))
                    AS ends
        FROM moved)
  LEFT JOIN signals USING (signal))

SELECT item, signal, description, asset, kind, state, is_new, since, since_is_exact,
       IF(until < last_ts, until, NULL) AS until, problem, amount, unit,
       size, evidence, action, peers, disbelief
FROM (SELECT *, bool_or(kind NOT IN ('own_change', 'process', 'outage')) OVER (PARTITION BY signal) AS troubled
      FROM (SELECT * FROM problems UNION ALL SELECT * FROM moves))
JOIN day_health USING (signal)
-- The reasons of a troubled sensor tell of its own changes already.
WHERE NOT out_of_service AND NOT (troubled AND kind = 'own_change')
