# For conda and Binder. From this folder:
#   conda env create --file environment.yml
#   conda activate life-tables
#   lifetable lab
name: life-tables
channels:
  - conda-forge
dependencies:
  - python=3.11 # Binder reads only an exact version
  - anywidget>=0.9.18
  - certifi>=2024.2.2
  - ipykernel>=6.29
  - ipywidgets>=8.1.5
  - jinja2>=3.1.4
  - jupyterlab>=4.2
  - matplotlib>=3.8.4
  - mistune>=3.0.2
  - nbclient>=0.10
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1.2
  - pandas>=2.2.2
  - pillow>=10.2
  - platformdirs>=4.0
  - pygments>=2.17
  - scipy>=1.14.1
  - xlrd>=2.0.1
  - pip
  - pip:
      - latex2mathml>=3.77
      - --editable .
