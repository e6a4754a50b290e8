# make run | check | test | deploy | selftest | bench | instructions | firmware | generate | derive | plots
# Options: PORT=/dev/ttyACM0 (or emulator), ONLY=core,led, TOOL=ampy, MPY=1, FIRMWARE=image.uf2 (or build)

BIN = .venv/bin
OPTIONS = $(if $(PORT),--port '$(PORT)') $(if $(TOOL),--tool '$(TOOL)') $(if $(MPY),--mpy)
run deploy: OPTIONS += $(if $(ONLY),--only '$(ONLY)')
ifdef FIRMWARE
export FPSIN_FIRMWARE = $(FIRMWARE)
endif

.PHONY: run deploy selftest bench instructions firmware check test extras targets lint generate derive plots

run deploy selftest bench: .venv/has-emulator $(if $(TOOL),.venv/has-ampy) $(if $(MPY),.venv/has-mpy)
	@$(BIN)/fpsin $@ $(OPTIONS)

firmware: .venv/has-emulator
	@$(BIN)/python -m fpsin_tools.emulated.firmware

check: lint
	FPSIN_TARGETS=none $(BIN)/pytest -q -n auto --maxprocesses 8 $(PYTEST)

# Installing and linting keep one core busy, so the firmware builds go on beside them.
test: .venv/has-emulator
	@$(MAKE) --no-print-directory -j2 extras targets
	FPSIN_PORT='$(PORT)' $(BIN)/pytest -n auto --maxprocesses 8 --dist loadgroup $(PYTEST)

# What only `make test` uses. Where pip has none for this platform, their tests are skipped.
extras: lint
	@$(MAKE) --no-print-directory .venv/has-dev || true

targets: .venv/has-emulator
	@PYTHONPATH=tools $(BIN)/python host_tests/rig/builds.py

lint: .venv/has-check .venv/stubs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --config-file micropython/mypy.ini
	$(BIN)/python -m fpsin_tools.generate --check

generate: .venv/has-emulator
	@$(BIN)/python -m fpsin_tools.generate

derive: .venv/has-check
	@$(BIN)/python -m fpsin_tools.derive
	@$(BIN)/python -m fpsin_tools.accuracy

instructions: .venv/has-check
	@PYTHONPATH=host_tests $(BIN)/python -m rig.instructions

plots: .venv/has-dev
	@PYTHONPATH=host_tests $(BIN)/python -m rig.plots

# MicroPython's own types, apart from CPython's, whose place they take.
.venv/stubs: | .venv/has-check
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --target $@ 'micropython-rp2-stubs==1.29.*'

.venv/has-%: pyproject.toml
	@sh tools/venv.sh $*
	@touch $@
