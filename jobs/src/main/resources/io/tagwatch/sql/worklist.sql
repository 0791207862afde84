WITH grouped AS (
  SELECT item, kind, count(*) AS members, min(since) AS since, bool_and(since_is_exact) AS since_is_exact,
         IF(bool_and(until IS NOT NULL), max(until), NULL) AS until, count_if(until IS NULL) AS lasting,
         bool_or(is_new) AS is_new, max(disbelief) AS disbelief, sort_array(collect_list(signal)) AS signals,
         max(array_position(array('healthy', 'unknown', 'suspect', 'faulty'), state)) AS level,
         min(struct(-disbelief AS weight, signal, description, asset, problem, amount, unit, size, evidence,
                    action, peers)) AS worst
  FROM worklist_signals
  GROUP BY item, kind),

items AS (
  SELECT g.*, i.asset, i.summary, i.start_ts, i.signals AS took_part,
         members = 1 AND i.incident_id IS NULL AS alone
  FROM grouped g LEFT JOIN incidents i ON incident_id = item AND g.kind IN ('outage', 'process'))

-- An outage that goes on hides every other fault of its signals, so it comes first. Then the states in
-- their order, and last the events that leave the sensors sound.
SELECT row_number() OVER (
         ORDER BY CASE WHEN kind = 'outage' AND lasting > 0 THEN 5
                       WHEN kind = 'process' THEN -1
                       WHEN kind = 'outage' THEN 0
                       WHEN kind = 'own_change' THEN 1
                       ELSE level END DESC,
                  until IS NULL DESC, is_new DESC, alone DESC, disbelief DESC, since DESC, item) AS rank,
       item, kind,
       IF(kind IN ('outage', 'process'), NULL,
          element_at(array('healthy', 'unknown', 'suspect', 'faulty'), CAST(level AS INT))) AS state,
       is_new,
       IF(alone, worst.signal, NULL) AS signal,
       IF(alone, worst.description, NULL) AS description,
       IF(alone, worst.asset, asset) AS asset,
       worst.problem,
       coalesce(start_ts, since) AS since, since_is_exact, until,
       IF(alone, worst.amount, NULL) AS amount,
       IF(alone, worst.unit, NULL) AS unit,
       CASE WHEN alone THEN worst.size
            ELSE coalesce(summary, worst.size || ' in ' || worst.signal || ', for one') END AS size,
       CASE WHEN alone OR kind = 'process' THEN worst.evidence
            WHEN kind = 'outage' THEN 'They failed together, so it is not the instruments. '
              || IF(lasting = 0, 'All are back.', lasting || ' of ' || took_part || ' are not back.')
            ELSE 'All began in one period, so they may have one cause.'
              || IF(lasting = 0, ' All are back.', '') END AS evidence,
       CASE WHEN alone OR kind = 'process' THEN worst.action
            WHEN kind = 'outage' THEN 'Check the collector, the network and the power that they share.'
            ELSE 'Look for an interface, a supply or a stop that they share.'
       END AS action,
       IF(alone, worst.peers, NULL) AS peers, signals
FROM items
