SELECT node, node_type, start_ts, end_ts, state, reasons,
       belief, disbelief, uncertainty, base_rate, expectation
FROM health_opinions
WHERE start_ts = (SELECT max(start_ts) FROM health_opinions
                  WHERE start_ts < now() + INTERVAL 1 YEAR)
