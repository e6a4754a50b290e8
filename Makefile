# make run | test | deploy | selftest | bench | firmware | derive | plots
# Options: PORT=/dev/ttyACM0 (or emulator), TOOL=ampy, MPY=1, FIRMWARE=image.uf2 (or build)

BIN = .venv/bin
OPTIONS = $(if $(PORT),--port '$(PORT)') $(if $(TOOL),--tool '$(TOOL)') $(if $(MPY),--mpy)
ifdef FIRMWARE
export FPSIN_FIRMWARE = $(FIRMWARE)
endif

.PHONY: run deploy selftest bench firmware test targets lint derive plots

run deploy selftest bench: .venv/has-emulator $(if $(TOOL),.venv/has-ampy) $(if $(MPY),.venv/has-mpy)
	@$(BIN)/fpsin $@ $(OPTIONS)

firmware: .venv/has-emulator
	@$(BIN)/python -m fpsin_tools.emulated.firmware

# Installing and linting keep one core busy, so the firmware builds go on beside them.
test: .venv/has-emulator
	@$(MAKE) --no-print-directory -j2 lint targets
	FPSIN_PORT='$(PORT)' $(BIN)/pytest -n auto --maxprocesses 8 --dist loadgroup $(PYTEST)

targets: .venv/has-emulator
	@PYTHONPATH=tools $(BIN)/python host_tests/rig/builds.py

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

derive: .venv/has-dev
	@$(BIN)/python -m fpsin_tools.derive
	@$(BIN)/python -m fpsin_tools.accuracy

plots: .venv/has-dev
	@PYTHONPATH=host_tests $(BIN)/python -m rig.plots

.venv/has-%: pyproject.toml
	@sh tools/venv.sh $*
	@touch $@
