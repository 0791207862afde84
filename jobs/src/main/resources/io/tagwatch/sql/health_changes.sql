SELECT node, node_type, start_ts, previous_state, state,
       array_position(array('healthy', 'unknown', 'suspect', 'faulty'), state)
         > array_position(array('healthy', 'unknown', 'suspect', 'faulty'), previous_state)
         AS worse,
       reasons
FROM (SELECT *, lag(state) OVER (PARTITION BY node_type, node ORDER BY start_ts)
                  AS previous_state
      FROM health_opinions)
WHERE state <> previous_state
