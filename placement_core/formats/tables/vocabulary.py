"""Single words that say something of a header, a title or a row. See also `phrases`."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# A header that is no known phrase still suggests a role if one of its words starts like this…
STEMS = {
    "weight": ("weight", "gewicht", "масс"),
    "quantity": tuple(_words("qty quantit demand volume forecast колич программ выпуск потребн")),
    "route": ("route", "routing", "sequence", "маршрут", "последовательн"),
    "flow": ("flow", "trips", "поток", "грузопоток"),
    "machine": ("machine", "workcent", "станок", "станк", "оборудован"),
    "product": ("product", "part", "item", "издели", "детал"),
    "start": ("start", "timestamp", "начал"),
    "end": ("finish", "окончан"),
}
# …and none like this.
OTHER_MATTERS = tuple(
    _words(
        "scrap reject defect rework mrb stock hand cost price rate hour hrs min sec setup capacit"
        " avail limit max status operator worker length count total valid version rev base брак"
        " остат стоим цена норм трудо час мин статус длин верси операций станков рабочих общ"
    )
)

# Numbers under these are no quantities, flows or orders either.
ATTRIBUTES = tuple(
    _words(
        "prior due deadline release arriv ready late tard penalt profit margin value revenue yield"
        " percent effic util size width height depth diam thick area temp speed power level class"
        " categ type group grade colo shift line plant custom client supplier vendor user employ"
        " crew labo staff year month week day period cycle lead takt run proc queue wait index"
        " comment note remark приорит срок размер ширин высот диам разряд смен групп тип год"
    )
)
SHORT_ATTRIBUTES = _words("id no nr code ref row pt ct p t d r s h m mm cm km ft x y usd eur код")
# What a title says that a table of numbers holds.
OF_FLOWS = tuple(
    _words("flow trip load traffic move rout seq order fluss flujo поток грузо маршрут")
)
OF_OTHER_MEASURES = tuple(
    _words(
        "distan dist cost time duration setup changeover length metre meter minute hour"
        " расстоян стоим врем длител длин переналад entfern"
    )
)
DURATIONS = tuple(
    _words("dur proc setup cycle run lead wait queue min sec hrs hours dauer длител норм трудо тшт")
)
# These stand between the steps of a route, as an arrow does. Wingdings pastes its arrow as "à",
# and a wrong code page makes "?" or three letters of it.
JOINING_WORDS = _words("then to dann затем потом à » › ⟹ ⮕ ➡ + ~ * \\ ? â†’ в†’")
# These say that a product visits a machine, or does not, but never when.
MARKS = _words("0 1 x х + * yes no ✓ да нет")
# These fill the cells after the last step of a short route.
PADDING_WORDS = _words("end na none nil null x х . нет конец")
# Steps that are counted in words, or in Roman numerals.
ORDINALS = {
    word: number
    for series in (
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "первая вторая третья четвертая пятая шестая седьмая восьмая девятая десятая",
        "первый второй третий четвертый пятый шестой седьмой восьмой девятый десятый",
        "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx",
    )
    for number, word in enumerate(series.split(), 1)
}
# These head the two ends of a flow, but only as a pair.
PAIRS = frozenset(
    tuple(pair.split("-"))
    for pair in _words("i-j u-v tail-head node1-node2 nodea-nodeb predecessor-successor")
)
# A part is made in lots, each of which makes its own trip.
BATCH_WORDS = _words(
    "order workorder wo mo job lot batch serial production aufnr auftrag fertigungsauftrag заказ"
    " заказа партия партии наряд"
)
# Under these, each row is one order or one period. A "Batch" or a "Production" may be an amount.
ORDER_WORDS = _words(
    "order workorder work sales wo mo job date day week month period заказ заказа дата неделя месяц"
)
# These repeat the cell above.
DITTOS = _words('〃 -//- –//– —//— -"- –"– —"— -»- –»– —»—')
# On a sheet with such a name, a quantity is no product's demand.
OF_STOCK = tuple(_words("bom bill inventor stock component scrap остат состав специф брак"))
# The weight of one of these is not that of a piece.
CONTAINERS = _words("batch lot pallet box bin container tote поддона тары ящика контейнера")
# The headers of the tables that we write.
WRITTEN_HEADERS = (
    ("product", "weight", "quantity", "route"),
    ("product", "step", "machine", "weight", "quantity"),
    ("Изделие", "Штучный вес, кг", "Программа выпуска", "Маршрут"),
    ("Изделие", "Штучный вес", "Программа выпуска", "Маршрут"),
    ("Изделие", "Шаг", "Станок", "Штучный вес, кг", "Программа выпуска"),
    ("Изделие", "Шаг", "Станок", "Штучный вес", "Программа выпуска"),
)
WRITTEN_CORNERS = ("From \\ To", "Откуда \\ Куда")

# Words that say how a thing is named rather than what it is. A code is surer than a description.
CODE_WORDS = _words(
    "id no nr num nbr number code ref key index номер код nummer numéro número numero código codice"
)
NAME_WORDS = _words("name desc descr description text title наименование название имя")
LINKING_WORDS = _words("of the per in a and each и на за")

OTHER_WEIGHT_UNITS = _words("g gr gram grams t ton tons tonnes lb lbs oz г гр т тонн")
WEIGHT_UNITS = OTHER_WEIGHT_UNITS | _words("kg kgs кг")
COUNT_UNITS = _words("pcs pc pieces units ea шт штук")
UNITS = (
    WEIGHT_UNITS
    | COUNT_UNITS
    | _words(
        "year yr month week day annual yearly monthly weekly daily год месяц мес смену сутки utc"
    )
)

# With a number, these head the column of one step: "Op 10", "2-я операция", "Machine 3".
STEP_WORDS = _words(
    "step op oper operation stage seq sequence process route visit stop s o шаг оп опер операция"
    " операции этап переход маршрут я й"
)
MACHINE_WORDS = _words(
    "machine m mc wc work center centre workcenter station workstation resource станок ст м рц"
    " оборудование"
)

# Among columns of products or of machines, these head one that is neither.
ASIDES = _words(
    "note notes remark remarks comment comments description unit units uom примечание примечания"
    " прим комментарий комментарии описание едизм единицаизмерения"
)
TOTALS = _words(
    "total totals subtotal sum итого итог всего сумма σ ∑ summe gesamt totale totaal razem"
    " 合计 合計"
) | {"grand total", "общий итог"}

# In a list of machines, these head the columns of sites and of lengths.
SITE_WORDS = _words(
    "site sites position pos slot place bay location layout место места позиция позиции площадка"
    " расстановка"
)
LENGTH_WORDS = _words(
    "length lengths len длина длины länge longueur longitud comprimento lunghezza długość"
)
METRES_IN = {
    unit: metres
    for metres, units in {
        "1": "m м metre metres meter meters метры метрах",
        "0.01": "cm см",
        "0.001": "mm мм",
        "0.3048": "ft feet",
        "0.0254": "in inch inches",
    }.items()
    for unit in units.split()
}
# With any other word, it is the length of something else: a bed, a part, a shift.
LIST_FILLERS = METRES_IN.keys() | _words(
    "machine station of the each overall floor footprint track along with incl clearance в станка"
    " оборудования габаритная с проходом"
)
# These head the number of copies. They are written without spaces, "of" and "pcs".
COPIES = _words(
    "copies numbercopies nocopies numbermachines nomachines nummachines machinecount machineqty"
    " machinequantity qtymachines экз экземпляры экземпляров числоэкземпляров"
    " количествоэкземпляров числостанков количествостанков колвостанков станков"
)
COUNTS = _words("count qty quantity units pcs howmany количество колво шт штук anzahl")
PLAN_STEMS = tuple(_words("best new propos optim planned target future лучш нов предл оптим будущ"))
TODAY_WORDS = _words("today current now existing present сейчас сегодня текущее текущая текущий")
