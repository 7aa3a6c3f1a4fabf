"""The kit that explorers are made of. It knows no lesson."""
