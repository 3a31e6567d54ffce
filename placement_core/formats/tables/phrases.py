"""The headers of each role, in tiers: an earlier tier wins over a later one.

Case, spaces, punctuation, units and words such as "No." and "name" do not count: see `headers`.
"""

PHRASES = {
    "product": (
        "case, case concept, trace, кейс, case concept name",
        "work order, wo, production order, prod order, shop order, manufacturing order, mo, job,"
        " заказ, производственный заказ, заказ на производство, наряд, заказ наряд,"
        " production id, prod id, process order, job order, job card, traveler, wip entity,"
        " aufnr, auftrag, fertigungsauftrag, ordre de fabrication, orden de producción,"
        " ordem de produção, zlecenie, 工单, 工单号, 订单号",
        "product, part, item, sku, изделие, изделия, изделий, деталь, детали, деталей, дсе,"
        " продукт, продукта, продукция, продукции, номенклатура, номенклатуры, артикул, товар,"
        " produkt, teil, artikel, produit, pièce, producto, pieza, pn, j, matnr, plnbez,"
        " teilenummer, artikelnummer, materialnummer, produto, peça, prodotto, articolo, wyrób,"
        " ürün, parça, 产品, 零件, 工件, 製品, 部品, 品番, 제품, 품목, sachnummer, bauteil,"
        " werkstück, referencia, référence, artículo, onderdeel, díl, výrobek, detal, виріб",
        "article, workpiece, component, assembly, parent item, model, product family,"
        " part family, family, product type, part type, drawing, обозначение, чертеж, чертежа,"
        " шифр, узел, variant, style, fg, finished good, finished product, production item,"
        " assembly item",
        "material, материал, order, lot, batch, serial, партия, партии, заказа, routing, route,"
        " plnnr, aufpl, recipe, bom, entity",
    ),
    "route": (
        "route, routing, routes, routings, process route, machine sequence, machine seq,"
        " machine seq operation, machine route, sequence machines, маршрут, маршруты,"
        " технологический маршрут, техмаршрут, тех маршрут, маршрут обработки, тм, расцеховка,"
        " arbeitsplan, gamme, ruta, rota, roteiro, percorso, marszruta, 工艺路线, 路线",
        "operation sequence, operations sequence, sequence operations, op sequence, op seq,"
        " process sequence, process flow, process plan, process steps, flow path, path, sequence,"
        " steps, operations, ops, machines, stations, work centers, work centres, process, flow,"
        " техпроцесс, технологический процесс, последовательность, последовательность операций,"
        " последовательность обработки, последовательность станков, порядок обработки, операции,"
        " станки, путь",
    ),
    "machine": (
        "machine, mach, mc, machine tool, станок, станка, maschine, máquina, machine required,"
        " required machine, assigned machine, machine assigned, machine used, macchina, maszyna,"
        " makine, mesin, 机器, 设备, 機械, 設備, 설비, 기계, maskin, stroj, верстат, tezgah",
        "work center, work centre, work ctr, wrk ctr, work cntr, wc, workstation, station,"
        " equipment, workplace, оборудование, оборудования, рабочий центр, рабочего центра, рц,"
        " рабочее место, рабочего места, arbeitsplatz, arbpl, poste, wrk center, work cell,"
        " wc vendor,"
        " arbid, poste de travail, poste de charge, centro de trabajo, centro de trabalho,"
        " centro di lavoro, stanowisko, 工作中心, 工位",
        "resource, org resource, ресурс, ресурса, machine group, tool group, resource group,"
        " resource grp, machine type, вид рабочего центра, группа оборудования, модель станка,"
        " станция, machine family, machine class, station family, station group, stn fam,"
        " op group, operation group, resource type, equipment type, tool type, asset, eqp,"
        " ressource, recurso, equipment group",
        "department, dept, cell, area, location, tool, участок, участка, цех, цеха,"
        " подразделение, work area, facility, abteilung",
        "activity, concept, operation, op, process, task, step, операция, операции,"
        " concept name, operation type, op type, process type, stage, arbeitsgang, operación,"
        " operação, 工序, 工程, 공정",
    ),
    "sequence": (
        "op seq, oper seq, opr seq, operation seq, operation sequence, op sequence, step seq,"
        " step order, operation order, op order, routing step, route step, routing seq,"
        " process step, step, шаг, шага, порядок операции, порядок операций, seq in job,"
        " sequence in job, position in job, route order, routing order, process order,"
        " process seq, task seq, task order, visit order",
        "op, oper, opr, opn, operation, op ac, операция, операции, оп, опер, vorgang, vornr,"
        " operation activity, op act, arbeitsgang, opération, operación, operação, operazione,"
        " operacja, 工序, 工序号, 工程, avo, ag, afo, arbeitsfolge,"
        " операції, операція, operace, bewerking",
        "seq, sequence, stage, порядок, порядковый, последовательность, очередность, этап,"
        " этапа, reihenfolge, folge, schritt, séquence, étape, secuencia, paso, sequência,"
        " phase, sequenza, fase,"
        " kolejność, sıra, 顺序, 順序, 순서, volgorde, pořadí, ordre, orden, ordem",
        "order, position, pos, activity, task, idx, rank, visit, aplzl",
    ),
    "start": (
        "start, started, begin, start time, start date, start timestamp, start datetime,"
        " start date time, started at, actual start, начало, начала, дата начала, время начала,"
        " дата время начала, начало операции, track in, time in, move in, date start,"
        " date started, time start, planned start, scheduled start, begin time, check in, isdd,"
        " isdz, fsavd, fsavz, beginn, startzeit, début, inicio, início, 开始时间, arrival,"
        " arrival time, t in, t start, sim time, scanned, scanned at",
        "when, когда, logged at, scan time, timestamp, time timestamp, datetime, date time,"
        " event time, event date, date, time, дата, время, дата время, метка времени,"
        " отметка времени, дата операции, ts, time ms, epoch, created at, recorded at,"
        " posting date, scan date, zeitstempel, datum, fecha, 时间戳",
    ),
    "end": (
        "end, finish, finished, complete, completed, end time, end date, end timestamp,"
        " end datetime, finish time, finish date, complete timestamp, complete time,"
        " completion time, completion date, completed at, ended at, actual end, actual finish,"
        " окончание, конец, завершение, дата окончания, время окончания, дата время окончания,"
        " дата завершения, date end, date finished, completion, stop, stop time, time out,"
        " track out, move out, planned end, iedd, iedz, ende, endzeit, fin, fim, 结束时间,"
        " departure, departure time, t out, t end",
    ),
    "weight": (
        "unit weight, piece weight, part weight, item weight, product weight, unit mass,"
        " unit wt, штучный вес, штучная масса, масса единицы, вес единицы, масса ед, вес ед,"
        " масса детали, вес детали, масса изделия, вес изделия",
        "weight, mass, wt, wgt, вес, масса, gewicht, poids, peso, q, qj, gj, waga, masse, masa,"
        " ağırlık, 重量, 중량",
        "net weight, масса нетто, вес нетто, ntgew, kg unit, kg per unit, kg piece,"
        " kg per piece, gross weight, brgew",
    ),
    "quantity": (
        "annual demand, annual quantity, annual qty, annual volume, yearly demand,"
        " yearly volume, eau, программа выпуска, годовая программа, годовой выпуск,"
        " годовая программа выпуска, объем выпуска, годовой объем, производственная программа",
        "quantity, qty, demand, number of parts, no of parts, parts per year, число деталей,"
        " число изделий, order qty, order quantity, work order qty, work order quantity, wo qty,"
        " job qty, production qty, production quantity, production volume, количество, кол во,"
        " кол, к во, программа, выпуск, спрос, потребность, menge, stückzahl, quantité, cantidad,"
        " operation qty, operation quantity, target qty, target quantity, planned qty,"
        " planned quantity, product qty, qty to manufacture, mgvrg, gamng, psmng, vorgangsmenge,"
        " auftragsmenge, jahresbedarf, bedarf, stück, qté, demanda, quantidade, qtd, qtde,"
        " quantità, ilość, miktar, adet, jumlah, 数量, 需求量, 产量, 수량, stk, unidades,"
        " pezzi, aantal, antal, množství, кількість, qté annuelle, jahresmenge, jahresstückzahl",
        "volume, production, output, count, amount, plan, forecast, объем, план, тираж, anzahl,"
        " n, nj, qnty, quant, sales, usage, requirement, total units, units produced, sold, wafers,"
        ""
        " production rate, demand rate, arrival rate, throughput, trips, loads, pallets, frequency,"
        " mix, product mix, job mix, share, probability, доля",
        "batch size, lot size, batch qty, lot qty, batch quantity, размер партии, объем партии,"
        " losgröße",
        "batch, lot, партия",
    ),
    "load": (
        "total weight, total mass, общий вес, общая масса, суммарный вес, суммарная масса,"
        " масса партии, вес партии",
    ),
    "distance": ("distance, length, cost, расстояние, длина, стоимость",),
    "from": (
        "from, source, src, origin, откуда, из, от, источник, отправитель, von, de, origen,"
        " desde, 从, previous, sender, quelle",
    ),
    "to": (
        "to, target, destination, dest, dst, куда, в, к, до, приемник, получатель, назначение,"
        " nach, destino, hasta, 到, next, receiver, senke",
    ),
    "flow": (
        "flow, flows, load, material flow, поток, грузопоток, груз, нагрузка",
        "trips, loads, moves, frequency, traffic, intensity, value, рейсы, рейсов, перемещения,"
        " интенсивность, частота, значение, pallets, transports, transfers, shipments, fluss,"
        " flujo, fluxo, 流量",
    ),
}
