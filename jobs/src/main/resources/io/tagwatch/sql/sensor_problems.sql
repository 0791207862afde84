-- Each cause, by how its reason in health_opinions begins. No two patterns match one reason.
WITH causes AS (
  SELECT * FROM VALUES
    ('drift', '(reads|swings) [^;]* predicts?, (growing )?since [^,;]*(, beyond|;|$)', '', 'Drift', NULL,
     'Check its calibration. If that is right, look at the machine.'),
    ('disagreement', '(reads|swings) [^;]*, and nothing tells which is wrong(;|$)', '', 'Disagreement', NULL,
     'Compare each with a reference: no third witness says which is wrong.'),
    ('stuck', '(stopped or )?frozen at|unusually still|stood still', 'flatline', 'Stuck reading',
     'It does not usually rest for so long.',
     'Check for a plugged impulse line, a forced value or a hung interface.'),
    ('idle', 'idle at', 'flatline', 'Missed run', 'It runs at these hours on most days.',
     'Ask whether the machine ran. If it did, check the sensor.'),
    ('out_of_range', 'out of range at', 'out_of_range', 'Impossible reading', 'It is beyond a hard bound.',
     'Check the element, the loop and the scaling, and then the bounds in the signal list.'),
    ('beyond_bounds', '(up|down) to ', '', 'Unusual level', 'It is beyond a soft bound.',
     'Compare it with a local gauge. If it is right, look at the process.'),
    ('bad_quality', 'bad data|error code', 'bad_quality sentinel', 'Bad data',
     'The source itself marks its samples as unusable.',
     'Read the diagnostics of the transmitter and its interface.'),
    ('dropout', 'dropped out to', 'dropout', 'Dropouts', 'It jumps to exactly 0.',
     'Check the power, the terminals and the diagnostics of the transmitter.'),
    ('overflow', 'wrapped integer', 'overflow', 'Overflow', 'It jumps by the range of an integer.',
     'Check the data type and the sign of the tag.'),
    ('no_data', 'no data for', 'gap', 'Missing data', 'It is not usually silent for so long.',
     'Check the collector and the network, and then the power to the transmitter.'),
    ('noise', 'noise [0-9]|noisier than', '', 'Noisy reading', 'It is not usually this rough.',
     'Check terminals, shielding and mounting, then for real vibration.'),
    ('spikes', '[0-9]+ spikes?', '', 'Spikes', 'They stand clear of its noise.',
     'Check for a poor contact, interference from drives, and bubbles or solids.'),
    ('scale', 'reads [^;]* its usual size|peaks at', '', 'Wrong scale', 'It is far from its own past.',
     'Check the range and the units in the transmitter and in the tag.'),
    ('pinned', 'pinned above', '', 'Saturated reading', 'It is far from its own past.',
     'Check for a fouled or failed sensor at the top of its range.'),
    ('own_changes', '[0-9]+ changes? that', '', 'Jumps', 'Related signals stayed still.',
     'Check the wiring and the impulse line, and ask about recent work on it.')
  AS causes (kind, pattern, fault_kinds, problem, basis, action)),

-- Of the unknown ones, a constant or an accepted deviation is no work.
troubled AS (
  SELECT h.*, coalesce(kind, 'other') AS kind, '(^|; )(' || coalesce(pattern, '') || ')' AS pattern,
         fault_kinds, coalesce(problem, 'Doubtful reading') AS problem, basis,
         coalesce(action, 'Look at its trend, and compare it with a local gauge.') AS action,
         substring_index(reasons, '; ', 1) AS reason
  FROM (SELECT * FROM day_health WHERE state <> 'healthy' AND NOT out_of_service) h
  LEFT JOIN causes ON reasons RLIKE '^(' || pattern || ')'
  WHERE state <> 'unknown' OR kind IN ('no_data', 'disagreement')),

-- A silence neither ends another problem nor makes it new again.
history AS (
  SELECT /*+ BROADCAST(t) */ t.*,
         max(o.end_ts) FILTER (WHERE o.state = 'healthy' OR NOT o.reasons RLIKE pattern) AS clear_ts,
         min(o.start_ts) AS first_ts,
         max_by(o.state, o.start_ts) FILTER (WHERE o.start_ts < day_start) AS previous_state
  FROM troubled t JOIN health_opinions o ON node = signal AND node_type = 'signal' AND o.start_ts <= t.start_ts
  WHERE kind = 'no_data' OR o.state <> 'unknown' OR o.reasons NOT LIKE 'no data for%'
  GROUP BY ALL),

-- The faults and the statistics that bear on each. An outer join would shuffle those tables whole, so
-- a blank row keeps a signal that has none.
measured AS (
  SELECT /*+ BROADCAST(t) */ t.*,
         min(m.start_ts) FILTER (WHERE is_fault) AS fault_start,
         max(m.end_ts) FILTER (WHERE is_fault) AS fault_end,
         max_by(m.incident_id, m.end_ts) FILTER (WHERE is_fault) AS incident_id,
         max(abs(amplitude)) FILTER (WHERE m.start_ts >= day_start AND m.start_ts < t.end_ts) AS amplitude,
         max(struct(low, high, noise)) FILTER (WHERE low IS NOT NULL AND m.start_ts = t.start_ts) AS now,
         max(struct(low, high, noise)) FILTER (WHERE low IS NOT NULL AND m.end_ts = clear_ts) AS was
  FROM (SELECT *, coalesce(clear_ts, first_ts) AS period_ts FROM history) t
  JOIN (SELECT signal, start_ts, end_ts, true AS is_fault, kind AS fault_kind, incident_id,
               NULL AS low, NULL AS high, NULL AS noise, NULL AS amplitude
        FROM data_faults
        UNION ALL
        SELECT signal, start_ts, end_ts, false, NULL, NULL, min, max, noise, NULL FROM signal_statistics
        UNION ALL
        SELECT signal, ts, ts, false, NULL, NULL, NULL, NULL, NULL, amplitude FROM impulses
        UNION ALL
        SELECT signal, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL FROM signals) m
    ON m.signal = t.signal
  WHERE m.start_ts IS NULL
     OR m.end_ts >= period_ts AND m.start_ts < day_end
       AND (NOT is_fault OR m.end_ts > period_ts AND contains(fault_kinds, fault_kind))
  GROUP BY ALL),

sized AS (
  SELECT t.*, d.kind AS drift_kind, d.start_ts AS onset, peers, outlook, doubled,
         coalesce(' ' || unit, '') AS in_unit,
         IF(t.kind IN ('stuck', 'idle', 'out_of_range', 'beyond_bounds'),
            regexp_extract(reason, '^([a-z ]+ [-+0-9.E]+(?: to [-+0-9.E]+)?)(?:,| for )'), '') AS reading,
         CASE WHEN t.kind IN ('drift', 'disagreement') THEN deviation
              WHEN t.kind = 'spikes' THEN amplitude
              WHEN t.kind = 'noise' THEN coalesce(
                was.noise * try_cast(regexp_extract(reason, '^noise ([0-9.]+)') AS DOUBLE), now.noise)
              WHEN t.kind IN ('scale', 'pinned') THEN now.high
              ELSE try_cast(regexp_extract(reason, '^[a-z ]+ (?:at|to) ([-+0-9.E]+)') AS DOUBLE) END AS amount,
         array_position(array('healthy', 'unknown', 'suspect', 'faulty'), state)
           - array_position(array('healthy', 'unknown', 'suspect', 'faulty'),
                            coalesce(previous_state, 'healthy')) AS worse_by
  FROM measured t
  LEFT JOIN open_drifts d ON d.signal = t.signal AND t.kind IN ('drift', 'disagreement')),

-- Sizes have two digits, and a range enough of them to tell its ends apart.
worded AS (
  SELECT *,
         transform(array(amount, was.noise), x -> format_number(x,
           CAST(greatest(0, least(9, 1 - floor(log10(abs(x))))) AS INT)) || in_unit) AS sizes,
         transform(array(was.low, was.high), x -> format_number(x,
           CAST(greatest(0, least(9, 1 - floor(log10(was.high - was.low)))) AS INT))) AS ends
  FROM sized)

SELECT signal, description, asset, kind, state,
       worse_by > 0 OR worse_by = 0 AND period_ts >= day_start OR coalesce(doubled, false) AS is_new,
       CASE WHEN kind = 'drift' AND drift_kind = 'offset' THEN 'Offset'
            WHEN kind = 'drift' AND drift_kind = 'gain' THEN 'Gain error'
            ELSE problem END AS problem,
       coalesce(onset, fault_start, period_ts) AS since,
       fault_start IS NOT NULL AS since_is_exact,
       IF(fault_end < last_ts, fault_end, NULL) AS until,
       amount, unit,
       CASE WHEN kind IN ('drift', 'disagreement') THEN regexp_replace(
              IF(amount IS NULL OR reason LIKE 'swings%', reason,
                 'reads ' || trim(LEADING '-' FROM sizes[0]) || IF(amount < 0, ' below', ' above')
                   || substring(reason, instr(reason, ' what '))),
              ', (growing )?since [0-9].*', '')
            WHEN reading <> '' THEN reading || in_unit || substring(reason, length(reading) + 1)
            WHEN kind = 'noise'
              THEN concat_ws(', ', reason, 'about ' || sizes[0] || coalesce(' instead of ' || sizes[1], ''))
            WHEN kind = 'spikes' THEN concat_ws(', ', reason, 'of up to ' || sizes[0])
            WHEN kind IN ('scale', 'pinned')
              THEN concat_ws(', ', reason, 'at up to ' || format_number(amount, '#,##0.###') || in_unit)
            ELSE reason END AS size,
       concat_ws(' ', IF(kind = 'drift', 'Held against ' || array_join(peers, ', ') || '.', NULL), outlook, basis,
         IF(peers IS NULL AND was.low < was.high,
            'Before, it read ' || ends[0] || ' to ' || ends[1] || in_unit || '.', NULL),
         IF(doubled, 'It has doubled in size.', NULL),
         'Also: ' || nullif(substring(reasons, length(reason) + 3), '') || '.') AS evidence,
       action, peers, incident_id, period_ts, disbelief
FROM worded
-- A tag that has been silent for the 60 days of a usual report is taken for retired.
WHERE (kind <> 'no_data' OR period_ts > day_start - INTERVAL 60 DAYS)
  -- A disagreement is told once, and not if either side has been seen to.
  AND (kind <> 'disagreement' OR NOT arrays_overlap(
         peers, (SELECT collect_list(signal) FROM day_health WHERE accepted OR out_of_service))
       AND peers IS NOT NULL)
