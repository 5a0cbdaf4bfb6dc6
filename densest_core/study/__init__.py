"""A graph as a visitor chose it, and what is worked out about it. No Streamlit here."""
