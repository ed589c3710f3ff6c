"""The section and the member: the only place that knows shapes, supports and loads."""
