"""The event study: what orders did to contacts and employment, estimated from public data."""
