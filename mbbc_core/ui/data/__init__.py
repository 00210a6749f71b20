"""The parts of the Data page, and the sidebar's choice of data."""
