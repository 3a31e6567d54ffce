"""The words that head columns. Within a role, earlier entries win over later ones.

Case, spaces, punctuation, units and words such as "No." and "name" do not count: see `headers`.
"""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


PHRASES = {
    "product": (
        "case, case concept, trace, кейс",
        "work order, wo, production order, prod order, shop order, manufacturing order, mo, job,"
        " заказ, производственный заказ, заказ на производство, наряд, заказ наряд",
        "product, part, item, sku, изделие, изделия, изделий, деталь, детали, деталей, дсе,"
        " продукт, продукта, продукция, продукции, номенклатура, номенклатуры, артикул, товар,"
        " produkt, teil, artikel, produit, pièce, producto, pieza, pn, j, matnr",
        "article, workpiece, component, assembly, parent item, model, product family, part family,"
        " family, product type, part type, drawing, обозначение, чертеж, чертежа, шифр, узел",
        "material, материал, order, lot, batch, serial, партия, партии, заказа",
    ),
    "route": (
        "route, routing, routes, routings, process route, machine sequence, machine seq, machine"
        " seq operation, machine route, sequence machines, маршрут, маршруты, технологический"
        " маршрут, техмаршрут, тех маршрут, маршрут обработки, тм,"
        " расцеховка, arbeitsplan, gamme,"
        " ruta",
        "operation sequence, operations sequence, sequence operations, op sequence, op seq,"
        " process sequence, process flow, process plan, process steps, flow path, path, sequence,"
        " steps, operations, ops, machines, stations, work centers, work centres, process, flow,"
        " техпроцесс, технологический процесс, последовательность, последовательность операций,"
        " последовательность обработки, последовательность станков, порядок обработки, операции,"
        " станки, путь",
    ),
    "machine": (
        "machine, mach, mc, machine tool, станок, станка, maschine, máquina",
        "work center, work centre, work ctr, wrk ctr, work cntr, wc, workstation, station,"
        " equipment, workplace, оборудование, оборудования, рабочий центр, рабочего центра, рц,"
        " рабочее место, рабочего места, arbeitsplatz, arbpl, poste",
        "resource, org resource, ресурс, ресурса, machine group, tool group, resource group,"
        " resource grp, machine type,"
        " вид рабочего центра, группа оборудования, модель станка, станция",
        "department, dept, cell, area, location, tool, участок, участка, цех, цеха, подразделение",
        "activity, concept, operation, op, process, task, step, операция, операции",
    ),
    "sequence": (
        "op seq, oper seq, opr seq, operation seq, operation sequence, op sequence, step seq, step"
        " order, operation order, op order, routing step, route step, routing seq, process step,"
        " step, шаг, шага, порядок операции, порядок операций",
        "op, oper, opr, opn, operation, op ac, операция, операции, оп, опер, vorgang, vornr",
        "seq, sequence, stage, порядок, порядковый, последовательность, очередность, этап, этапа",
        "order, position, pos, activity, task",
    ),
    "start": (
        "start, started, begin, start time, start date, start timestamp, start datetime, start"
        " date time, started at, actual start, начало, начала, дата начала, время начала, дата"
        " время начала, начало операции, track in, time in, move in",
        "when, когда, logged at, scan time,"
        " timestamp, time timestamp, datetime, date time, event time, event date, date, time, дата,"
        " время, дата время, метка времени, отметка времени, дата операции",
    ),
    "end": (
        "end, finish, finished, complete, completed, end time, end date, end timestamp, end"
        " datetime, finish time, finish date, complete timestamp, complete time, completion time,"
        " completion date, completed at, ended at, actual end, actual finish, окончание, конец,"
        " завершение, дата окончания, время окончания, дата время окончания, дата завершения",
    ),
    "weight": (
        "unit weight, piece weight, part weight, item weight, product weight, unit mass, unit wt,"
        " штучный вес, штучная масса, масса единицы, вес единицы, масса ед, вес ед, масса детали,"
        " вес детали, масса изделия, вес изделия",
        "weight, mass, wt, wgt, вес, масса, gewicht, poids, peso, q, qj, gj",
        "net weight, масса нетто, вес нетто, ntgew, kg unit, kg per unit, kg piece, kg per piece",
    ),
    "quantity": (
        "annual demand, annual quantity, annual qty, annual volume, yearly demand, yearly volume,"
        " eau, программа выпуска, годовая программа, годовой выпуск, годовая программа выпуска,"
        " объем выпуска, годовой объем, производственная программа",
        "quantity, qty, demand, number of parts, no of parts, parts per year, число деталей,"
        " число изделий,"
        "  order qty, order quantity, work order qty, work order quantity, wo"
        " qty, job qty, production qty, production quantity, production volume, количество, кол во,"
        " кол, к во, программа, выпуск, спрос, потребность, menge, stückzahl, quantité, cantidad",
        "volume, production, output, count, amount, plan, forecast, объем, план, тираж, anzahl, n,"
        " nj",
        "batch size, lot size, batch qty, lot qty, batch quantity, размер партии, объем партии",
        "batch, lot, партия",
    ),
    "load": (
        "total weight, total mass, общий вес, общая масса, суммарный вес, суммарная масса, масса"
        " партии, вес партии",
    ),
    "distance": ("distance, length, cost, расстояние, длина, стоимость",),
    "from": ("from, source, src, origin, откуда, из, от, источник, отправитель, von",),
    "to": (
        "to, target, destination, dest, dst, куда, в, к, до, приемник, получатель, назначение,"
        " nach",
    ),
    "flow": (
        "flow, flows, load, material flow, поток, грузопоток, груз, нагрузка",
        "trips, loads, moves, frequency, traffic, intensity, value, рейсы, рейсов, перемещения,"
        " интенсивность, частота, значение",
    ),
}

# A header that is no phrase above still suggests a role if one of its words starts like this…
STEMS = {
    "weight": ("weight", "gewicht", "масс"),
    "quantity": tuple(_words("qty quantit demand volume forecast колич программ выпуск потребн")),
    "route": ("route", "routing", "маршрут"),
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
        " avail limit max status operator worker length count total valid version rev брак остат"
        " стоим цена норм трудо час мин статус длин верси операций станков рабочих общ"
    )
)

# Words that say how a thing is named rather than what it is. A code is surer than a description.
CODE_WORDS = _words("id no nr num nbr number code ref key index номер код")
NAME_WORDS = _words("name desc descr description text title наименование название имя")
LINKING_WORDS = _words("of the per in a and each и на за")

OTHER_WEIGHT_UNITS = _words("g gr gram grams t ton tons tonnes lb lbs oz г гр т тонн")
WEIGHT_UNITS = OTHER_WEIGHT_UNITS | _words("kg kgs кг")
COUNT_UNITS = _words("pcs pc pieces units ea шт штук")
UNITS = WEIGHT_UNITS | COUNT_UNITS | _words("year yr month week day год месяц мес смену сутки utc")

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
TOTALS = _words("total totals subtotal sum итого итог всего сумма σ ∑") | {
    "grand total",
    "общий итог",
}

# A table of machines with one of these columns gives today's layout.
SITE_WORDS = _words(
    "site sites position pos slot place bay location layout место места позиция позиции площадка"
    " расстановка"
)
TODAY_WORDS = _words("today current now existing present сейчас сегодня текущее текущая текущий")
