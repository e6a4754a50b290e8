# Generated from src/fpsin/_backend.py
def __getattr__(_):raise ImportError('this part is from another release: reinstall it')
